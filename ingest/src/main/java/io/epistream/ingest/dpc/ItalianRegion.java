package io.epistream.ingest.dpc;

import io.epistream.ingest.feed.Region;
import io.epistream.ingest.feed.RegionIds;
import io.epistream.ingest.table.BadCell;
import java.time.LocalDate;
import java.util.List;

/**
 * Italy's regions and autonomous provinces, by ISTAT code: their names in the feed have drifted.
 *
 * <p>The populations are ISTAT's for 2020. The feed's own population file is not read, because since February 2022 it
 * leaves out Lombardia's children under five.
 */
record ItalianRegion(int code, String name, long population) {
    /** Trentino-Alto Adige, which Bolzano and Trento shared until May 2020. */
    private static final int SHARED_CODE = 4;

    static final List<ItalianRegion> ALL = List.of(
            new ItalianRegion(1, "Piemonte", 4_311_217),
            new ItalianRegion(2, "Valle d'Aosta", 125_034),
            new ItalianRegion(3, "Lombardia", 10_027_602),
            new ItalianRegion(5, "Veneto", 4_879_133),
            new ItalianRegion(6, "Friuli Venezia Giulia", 1_206_216),
            new ItalianRegion(7, "Liguria", 1_524_826),
            new ItalianRegion(8, "Emilia-Romagna", 4_464_119),
            new ItalianRegion(9, "Toscana", 3_692_555),
            new ItalianRegion(10, "Umbria", 870_165),
            new ItalianRegion(11, "Marche", 1_512_672),
            new ItalianRegion(12, "Lazio", 5_755_700),
            new ItalianRegion(13, "Abruzzo", 1_293_941),
            new ItalianRegion(14, "Molise", 300_516),
            new ItalianRegion(15, "Campania", 5_712_143),
            new ItalianRegion(16, "Puglia", 3_953_305),
            new ItalianRegion(17, "Basilicata", 553_254),
            new ItalianRegion(18, "Calabria", 1_894_110),
            new ItalianRegion(19, "Sicilia", 4_875_290),
            new ItalianRegion(20, "Sardegna", 1_611_621),
            new ItalianRegion(21, "Bolzano", 532_644),
            new ItalianRegion(22, "Trento", 545_425));

    static final ItalianRegion ITALY = new ItalianRegion(
            0, "Italy", ALL.stream().mapToLong(ItalianRegion::population).sum());

    static ItalianRegion of(long code, String name) {
        boolean byName = code == SHARED_CODE || code < 0;
        return ALL.stream()
                .filter(region ->
                        byName ? RegionIds.slug(name).contains(RegionIds.slug(region.name)) : region.code == code)
                .findFirst()
                .orElseThrow(() ->
                        new BadCell("no region has the " + (byName ? "name " + BadCell.quoted(name) : "code " + code)));
    }

    Region newRegion() {
        Region region = new Region("dpc." + RegionIds.slug(name), name);
        region.population(LocalDate.MIN, population);
        return region;
    }
}
