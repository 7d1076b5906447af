package io.epistream.ingest.layout.internal;

import io.epistream.ingest.feed.Region;
import io.epistream.ingest.feed.RegionIds;
import io.epistream.ingest.table.BadCell;
import io.epistream.ingest.table.internal.Cells;
import io.epistream.ingest.table.internal.CellsBuilder;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The region of each row. */
final class RowRegions {
    /** What {@code observations} prints as a region, which reads back with its dots. */
    private static final Pattern PRINTED_ID = Pattern.compile("(csv|jhu|dpc|demo)\\.[a-z0-9][a-z0-9.-]{0,180}");

    private static final Pattern ANY_PRINTED_ID = Pattern.compile("[a-z][a-z0-9-]{0,30}\\.[a-z0-9][a-z0-9.-]{0,150}");
    private static final Map<Character, String> SIGNS = Map.of(
            '<',
            " under ",
            '>',
            " over ",
            '≤',
            " up to ",
            '≥',
            " from ",
            '=',
            " equal ",
            '+',
            " plus ",
            '%',
            " percent ");

    /** Each takes kilobytes, and a small packed file can name millions. */
    private static final int MAX_REGIONS = 100_000;

    private final List<Region> regions = new ArrayList<>();
    private final Map<String, Integer> indexById = new HashMap<>();
    private final Layout layout;
    private final Naming naming;
    private final boolean lineList;
    private final Cells names;
    private final int[] regionOfRow;

    RowRegions(Layout layout, List<Integer> columns, Naming naming, boolean lineList) {
        this.layout = layout;
        this.naming = naming;
        names = columns.size() == 1
                ? StrayNames.mended(layout, layout.grid.column(columns.get(0)), lineList)
                : joined(columns);
        this.lineList = lineList;
        checkCount(names.values().size());
        List<@Nullable String> ids = ids();
        Cells ages = layout.cells("age");
        int ageCount = ages == null ? 1 : ages.values().size();
        Map<Long, Integer> known = new HashMap<>();
        regionOfRow = new int[layout.grid.size()];
        for (int row = 0; row < regionOfRow.length; row++) {
            String id = ids.get(names.code(row));
            String name = names.text(row);
            String age = ages == null ? "" : ages.text(row);
            regionOfRow[row] = id == null
                    ? -1
                    : known.computeIfAbsent(
                            (long) names.code(row) * ageCount + (ages == null ? 0 : ages.code(row)),
                            absent -> index(id, name, age));
        }
    }

    private void checkCount(int count) {
        if (count > MAX_REGIONS) {
            throw layout.grid.refusal(
                    layout.grid.headerLine(),
                    "it has more than " + MAX_REGIONS
                            + " regions; choose rows with --where, or larger regions with --column region=HEADER");
        }
    }

    private Cells joined(List<Integer> columns) {
        CellsBuilder joined = new CellsBuilder("region", true);
        String only = columns.isEmpty() ? onlyName() : "";
        for (int row = 0; row < layout.grid.size(); row++) {
            joined.set(row, columns.isEmpty() ? only : layout.joined(columns, row));
        }
        return joined.build(layout.grid.size());
    }

    private String onlyName() {
        if (layout.options.place() != null) {
            return layout.options.place();
        }
        String file = layout.grid.name().replaceFirst(".*[/\\\\]", "").replaceFirst("(\\.[a-zA-Z]{2,7}){1,2}$", "");
        String name = file.isBlank() ? "all" : file;
        layout.note("no column names regions, so the table is one region, called " + name
                + " after its file; --place NAME or --column region=HEADER says otherwise");
        return name;
    }

    /** The id for each text in the column; null for one that names no place. */
    private List<@Nullable String> ids() {
        List<String> texts = names.values().stream().map(this::placeName).toList();
        if (lineList && names.values().contains("")) {
            layout.note("the cases without a " + names.header() + " are counted as a region called unknown");
        }
        List<String> slugs = texts.stream().map(RegionIds::slug).toList();
        Map<String, Set<String>> spellings = new HashMap<>();
        for (int code = 0; code < texts.size(); code++) {
            spellings
                    .computeIfAbsent(slugs.get(code), absent -> new HashSet<>())
                    .add(withSigns(texts.get(code)));
        }
        // Only a table with all the columns that observations prints is known to hold ids of any source.
        Pattern printed = layout.grid.headers().containsAll(List.of("name", "home_isolated", "new_admissions"))
                ? ANY_PRINTED_ID
                : PRINTED_ID;
        List<@Nullable String> ids = new ArrayList<>();
        for (int code = 0; code < texts.size(); code++) {
            String name = texts.get(code);
            if (name.isEmpty()) {
                ids.add(null);
            } else if (naming.isOwnTable() && printed.matcher(name).matches()) {
                ids.add(name.startsWith("csv.") ? name : "csv." + name);
            } else {
                // Stored data is keyed by the plain slug, so signs are spelled out only where they tell names apart.
                boolean shared =
                        spellings.getOrDefault(slugs.get(code), Set.of()).size() > 1;
                ids.add(naming.source() + "." + (shared ? withSigns(name) : slugs.get(code)));
            }
        }
        return ids;
    }

    private String placeName(String text) {
        if (lineList && text.isEmpty()) {
            return "unknown";
        }
        Naming.CodedPlace place = naming.places().get(Naming.key(text));
        return naming.places().isEmpty() ? text : place == null ? "" : place.name();
    }

    private static String withSigns(String name) {
        StringBuilder spelled = new StringBuilder();
        name.chars().forEach(c -> spelled.append(SIGNS.getOrDefault((char) c, String.valueOf((char) c))));
        return RegionIds.slug(spelled.toString());
    }

    private int index(String placeId, String text, String age) {
        boolean whole = !layout.has("age") || Breakdowns.isTotal(age);
        String group = age.isEmpty() ? "unknown" : age;
        String id =
                whole ? placeId : placeId.substring(0, Math.min(placeId.length(), 120)) + ".age-" + withSigns(group);
        return indexById.computeIfAbsent(id, absent -> {
            Region region = new Region(id, placeName(text) + (whole ? "" : ", age " + group));
            Naming.CodedPlace place = naming.places().get(Naming.key(text));
            Long people =
                    place != null && place.population() != null ? place.population() : layout.options.population();
            if (people != null && whole) {
                region.population(LocalDate.MIN, people);
            }
            regions.add(region);
            checkCount(regions.size());
            return regions.size() - 1;
        });
    }

    List<Region> regions() {
        return regions;
    }

    /** The index of the row's region; −1 if it has none. */
    int index(int row) {
        return regionOfRow[row];
    }

    String text(int row) {
        return names.text(row);
    }

    /** Why a row has no region. */
    String fault(int row) {
        return text(row).isEmpty()
                ? "the region is empty"
                : BadCell.quoted(text(row)) + " is not in the list of places";
    }
}
