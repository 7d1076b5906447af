package io.epistream.ingest.dpc;

import static org.assertj.core.api.Assertions.assertThat;

import io.epistream.ingest.Pulls;
import io.epistream.ingest.fetch.Location;
import io.epistream.ingest.table.ReadOptions;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DpcFeedsTest {
    private static final String HEADER = "data,codice_regione,denominazione_regione,totale_casi,note\n";

    @TempDir
    Path root;

    private final List<String> warnings = new ArrayList<>();

    private List<String> read(String text) {
        Pulls.write(root.resolve(Pulls.REGIONAL), text);
        return Pulls.lines(new DpcFeeds(Location.of(root.toString(), Duration.ZERO), ReadOptions.NONE, warnings::add)
                .regional()
                .pull());
    }

    @Test
    void shouldFindColumnsByTheirOldAndNewNames() {
        assertThat(read("""
                tamponi,totale_casi,data,codice_regione,totale_attualmente_positivi,terapia_intensiva,ricoverati_con_sintomi,isolamento_domiciliare,deceduti
                90,20,2020-03-01 18:00:00,3,15,1,4,10,
                """))
                .containsExactly(
                        "dpc.lombardia 10027602 2020-03-01 total_cases=20 active=15 home_isolated=10 hospitalized=4 critical=1 total_tests=90");
    }

    @Test
    void shouldKeepAProvincesIdWhenItsCodeChanges() {
        assertThat(
                        read(
                                HEADER
                                        + "2020-05-01T17:00:00,04,Bolzano,1,\n2020-05-01T17:00:00,04,P.A. Trento,2,\n2020-05-02T17:00:00,21,P.A. Bolzano,3,\n"))
                .extracting(line -> line.substring(0, line.indexOf(' ')))
                .containsExactly("dpc.bolzano", "dpc.bolzano", "dpc.trento");
    }

    @Test
    void shouldKeepTheRowsAroundAnUnclosedQuoteAndReadANoteOfSeveralLines() {
        assertThat(read(HEADER + """
                2020-05-01,01,a,1,"never closed
                2020-05-02,01,a,2,
                2020-05-03,01,a,3,"one,
                ""two"",
                three"
                2020-05-04,01,a,4,
                """)).hasSize(4);
        assertThat(warnings).singleElement().asString().contains("regioni.csv:2: a quote is never closed");
    }

    @Test
    void shouldSkipMisdatedRowsARepeatedHeaderAndAnUnknownRegion() {
        String day = "2020-05-01,01,a,1,\n2020-05-01,02,b,1,\n2020-05-01,03,c,1,\n";
        assertThat(read(HEADER + day + HEADER + "2020-05-09,01,a,2,\n20202020-05-02,02,b,2,\n2020-05-02,77,z,2,\n"))
                .hasSize(3);
        assertThat(warnings)
                .extracting(warning -> warning.replaceFirst(".*csv:", ""))
                .containsExactly(
                        "5: row skipped: it repeats the header",
                        "7: row skipped: \"20202020-05-02\" is not a date",
                        "8: row skipped: no region has the code 77",
                        "6: row skipped: its date, 2020-05-09, is ahead of the other regions'");
    }

    @Test
    void shouldTakeADayGivenAgainAsItsRevision() {
        assertThat(read(HEADER + "2020-05-01,01,a,9,\n2020-05-01,01,a,7,\n"))
                .singleElement()
                .asString()
                .endsWith("total_cases=7");
    }

    @Test
    void shouldHaveIstatsPopulationOfItaly() {
        assertThat(ItalianRegion.ITALY.population()).isEqualTo(59_641_488);
    }
}
