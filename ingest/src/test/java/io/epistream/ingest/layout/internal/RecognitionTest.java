package io.epistream.ingest.layout.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.epistream.ingest.Pulls;
import io.epistream.ingest.Tables;
import io.epistream.ingest.feed.Pull;
import java.time.LocalDate;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RecognitionTest {
    private final Tables tables = new Tables();

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Date_reported,Country,New_cases",
                "dateRep,countriesAndTerritories,cases",
                "submission_date,state,new_case",
                "date,areaName,newCasesBySpecimenDate",
                "Meldedatum,Bundesland,AnzahlFall",
                "fecha,provincia,casos confirmados",
                "data,denominazione_regione,nuovi_positivi",
                "jour,Département,Nombre de cas",
                "Datum,Gemeentenaam,Aantal",
                "day,Entity,Daily new confirmed cases",
                "日付,都道府県,新規陽性者数",
                "Дата,Регион,Новые случаи",
                "when,location,confirm"
            })
    void shouldRecogniseTheUsualHeadersAndSaySo(String header) {
        assertThat(tables.lines(header + "\n2024-03-14,Vale,9\n2024-03-15,Vale,4\n"))
                .containsExactly("csv.vale null 2024-03-14 new_cases=9", "csv.vale null 2024-03-15 new_cases=4");
        assertThat(tables.notes).anyMatch(note -> note.contains(header.split(",", -1)[1] + " as region"));
        assertThat(tables.warnings).isEmpty();
    }

    @Test
    void shouldPreferNamesToCodesAndCountsToWhatIsComputedFromThem() {
        assertThat(tables.lines("""
                        Date_reported,Country_code,Country,WHO_region,New_cases,Cumulative_cases,new_cases_smoothed,cases_per_million,deaths_7_day_avg
                        2024-03-14,AA,Aland,EURO,,7,1.5,0.25,1
                        2024-03-14,BB,Bland,EURO,2,9,1.5,0.25,1
                        """))
                .containsExactly(
                        "csv.aland null 2024-03-14 total_cases=7",
                        "csv.bland null 2024-03-14 total_cases=9 new_cases=2");
    }

    @Test
    void shouldNotRelabelAdmissionsRatesOrPatients() {
        assertThat(
                        tables.lines(
                                "week_ending,jurisdiction,Total Influenza Admissions\n2024-03-09,A,9\n2024-03-16,A,4\n2024-03-23,A,2\n"))
                .first()
                .isEqualTo("csv.a null 2024-03-09 new_admissions=9");
        assertThat(tables.lines("date,place,Rate per 100k\n2024-03-09,A,1.234\n"))
                .containsExactly("csv.a null 2024-03-09 incidence=1234000");
        assertThat(tables.lines(
                        Tables.daily("data,regione,nuovi_casi,totale_ospedalizzati", 9, day -> "A,5," + (50 - day))))
                .noneMatch(line -> line.contains("admissions"));
    }

    @Test
    void shouldReadWhatAColumnOfValuesIsSaidToHold() {
        String rows =
                "date,geography,metric,metric_value\n2024-03-14,A,flu_admissions_daily,9\n2024-03-15,A,flu_admissions_daily,4\n";
        String two = rows + "2024-03-14,A,flu_cases_daily,30\n";
        assertThatThrownBy(() -> tables.pull(two)).hasMessageContaining("--where metric=flu_admissions_daily");
        assertThat(tables.lines(two, "where metric=*admissions_daily"))
                .first()
                .isEqualTo("csv.a null 2024-03-14 new_admissions=9");
        assertThat(tables.lines(two, "where Metric!=flu_admissions_daily"))
                .containsExactly("csv.a null 2024-03-14 new_cases=30");
        assertThatThrownBy(() -> tables.pull(two, "where metric=deaths"))
                .hasMessageContainingAll("no row is left", "flu_cases_daily");
    }

    @Test
    void shouldNameATableWithoutRegionsAfterItsFileOrAsTold() {
        String rows = "date,new_cases\n2024-03-14,9\n";
        assertThat(tables.lines(rows)).containsExactly("csv.t null 2024-03-14 new_cases=9");
        assertThat(tables.notes).singleElement().asString().contains("one region", "--place");
        assertThat(tables.lines(rows, "place Río Seco", "population 12,000"))
                .containsExactly("csv.rio-seco 12000 2024-03-14 new_cases=9");
    }

    @Test
    void shouldTakeAColumnOfTextsForTheRegionsIfEachHasItsOwnSeries() {
        String rows =
                "date,Board,new_cases\n2024-03-14,North,9\n2024-03-14,South,4\n2024-03-15,North,7\n2024-03-15,South,3\n";
        assertThat(tables.ids(rows)).containsExactly("csv.north", "csv.south");
        assertThat(tables.notes).singleElement().asString().contains("Board as region");
        assertThat(tables.ids(rows, "duplicates sum")).containsExactly("csv.t");
        assertThatThrownBy(() -> tables.pull(rows.replace("Board", "Sex"))).hasMessageContaining("differ in Sex");
    }

    @Test
    void shouldTellCountiesOfOneNameApartByTheirState() {
        String rows =
                "date,county,state,new_cases\n2024-03-14,Lake,North,1\n2024-03-14,Lake,South,2\n2024-03-14,Hill,South,3\n";
        assertThat(tables.ids(rows)).containsExactly("csv.hill-south", "csv.lake-north", "csv.lake-south");
        assertThat(tables.ids(rows, "column region=state+county")).contains("csv.north-lake");
        assertThat(tables.lines(rows, "column region=state", "duplicates sum"))
                .contains("csv.south null 2024-03-14 new_cases=5");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            date | 2021-W13 | 2021-04-04
            date | 2021-13 | 2021-04-04
            yearweek | 202105 | 2021-02-07
            Woche | KW 5/2021 | 2021-02-07
            epiweek | 202105 | 2021-02-06
            year,week | 2020,53 | 2021-01-03
            year,week | 2014,53 | 2015-01-03
            MMWR Year,MMWR Week | 2025,1 | 2025-01-04
            Año,SE | 2025,1 | 2025-01-04
            week_start | 2021-02-01 | 2021-02-07
            week_start,week_end | 2021-01-31,2021-02-06 | 2021-02-06
            week | 2021-01-31 to 2021-02-06 | 2021-02-06
            date | Feb 2024 | 2024-02-29
            date | 2024-02 | 2024-02-29
            mes | febrero de 2024 | 2024-02-29
            month | 2024-02-01 | 2024-02-29
            Year,Month | 2024,February | 2024-02-29
            year,month,day | 2024,2,3 | 2024-02-03
            date | 1706918400000 | 2024-02-03
            Date_reported | 45325 | 2024-02-03
            """)
    void shouldDateAWeekOrAMonthByItsLastDay(String header, String cells, String date) {
        assertThat(tables.lines(header + ",place,new_cases\n" + cells + ",A,3\n"))
                .containsExactly("csv.a null " + date + " new_cases=3");
    }

    @Test
    void shouldSayWhichWeeksItAssumedAndTakeTheUsersWord() {
        String rows = "date,region,new_cases\n2025-02,A,3\n";
        tables.pull(rows);
        assertThat(tables.notes).singleElement().asString().contains("months", "--column week=date");
        assertThat(tables.lines(rows, "column week=date")).containsExactly("csv.a null 2025-01-12 new_cases=3");
        assertThat(tables.notes).singleElement().asString().contains("ISO weeks", "--weeks mmwr");
        assertThat(tables.lines(rows, "weeks mmwr")).containsExactly("csv.a null 2025-01-11 new_cases=3");
        assertThatThrownBy(() -> tables.pull("date,new_cases\nMar-14,1\nMar-15,2\nMar-16,3\n"))
                .hasMessageContaining("without its year");
    }

    @Test
    void shouldReadAColumnForEachRegionOrForEachDate() {
        String regions = "date,N_cases,N_deaths,S_cases,S_deaths,total_cases\n2024-03-14,5,1,7,0,12\n";
        assertThat(tables.lines(regions, "column new_cases=*_cases", "column new_deaths=*_deaths"))
                .contains(
                        "csv.n null 2024-03-14 new_cases=5 new_deaths=1",
                        "csv.s null 2024-03-14 new_cases=7 new_deaths=0");
        assertThat(tables.ids("year,week,North,South\n2024,3,5,7\n", "column new_cases=*"))
                .containsExactly("csv.north", "csv.south");
        assertThat(tables.lines("Country,Lat,3/13/24,3/14/24,3/15/24\nA,1.5,5,9,2\n"))
                .hasSize(3)
                .contains("csv.a null 2024-03-14 new_cases=9");
        assertThat(tables.notes).anyMatch(note -> note.contains("a column for each date"));
    }

    @Test
    void shouldListEverythingThatIsMissingInOneError() {
        assertThatThrownBy(() -> tables.pull("alpha,beta,gamma\nx,y,3\n", "column region=delta", "where omega=1"))
                .hasMessageContainingAll(
                        "t.csv:1",
                        "no column delta",
                        "no column omega",
                        "--column date=HEADER",
                        "--column new_cases=gamma",
                        "--line-list",
                        "The headers are: alpha, beta, gamma");
        assertThatThrownBy(
                        () -> tables.pull(
                                "onset_date,specimen_date,N_cases,S_cases\n2024-03-01,2024-03-04,1,2\n2024-03-02,2024-03-04,1,2\n2024-03-02,2024-03-05,1,2\n"))
                .hasMessageContainingAll("onset_date or specimen_date", "'new_cases=*_cases'");
    }

    @Test
    void shouldReadVersionsWithoutHindsightButNotTheDateOfAnExport() {
        String once = "date,location,as_of,new_cases\n2024-03-02,A,2024-03-06,5\n";
        Pull versions = tables.pull(once + "2024-03-02,A,2024-03-20,8\n2024-03-02,A,2024-03-13,5\n");
        assertThat(Pulls.lines(versions, LocalDate.of(2024, 3, 5))).isEmpty();
        assertThat(Pulls.lines(versions, LocalDate.of(2024, 3, 19)))
                .containsExactly("csv.a null 2024-03-02 new_cases=5");
        assertThat(Pulls.lines(versions)).containsExactly("csv.a null 2024-03-02 new_cases=8");
        assertThat(versions.lastRelease(LocalDate.of(2024, 3, 19))).contains(LocalDate.of(2024, 3, 6));
        assertThat(tables.pull(once).hasVersions()).isFalse();
    }

    @Test
    void shouldTellAPageHowFarItGotAndLetItCorrectTheColumns() {
        byte[] file = "Day,Town,Sick,new_deaths\n2024-03-14,A,3,1\n".getBytes(UTF_8);
        TableReading refused = TableReader.tryReading("t.csv", file, Tables.options("column new_deaths="), 1 << 20);
        assertThat(refused.refusal()).contains("--column new_cases=HEADER");
        assertThat(refused.firstRows().get(0)).containsExactly("2024-03-14", "A", "3", "1");
        assertThat(refused.columns()).containsAllEntriesOf(Map.of("date", "Day", "region", "Town"));
        TableReading read =
                TableReader.tryReading("t.csv", file, Tables.options("column new_cases=new_deaths"), 1 << 20);
        assertThat(Pulls.lines(read.pull())).containsExactly("csv.a null 2024-03-14 new_cases=1");

        StringBuilder sparse = new StringBuilder("date,region,new_cases\n");
        for (int region = 0; region < 10; region++) {
            sparse.append("1950-01-01,r" + region + ",2\n2020-01-01,r" + region + ",2\n");
        }
        assertThat(TableReader.tryReading("t.csv", sparse.toString().getBytes(UTF_8), Tables.options(), 1 << 20)
                        .refusal())
                .contains("days in all", "--where");
    }
}
