package io.epistream.ingest.layout.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.epistream.ingest.Tables;
import io.epistream.ingest.feed.Pull;
import io.epistream.schemas.avro.DayReport;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ChangingReportsTest {
    private static final LocalDate START = LocalDate.of(2024, 1, 1);

    /** The cases of each of six days that are reported 0, 1 and 2 days later. */
    private static final int[][] ADDED = {{5, 9, 2}, {3, 8, 1}, {0, 7, 3}, {6, 4, 1}, {2, 9}, {4}};

    private final Tables tables = new Tables();

    private static List<Long> cases(Pull pull, int asOf) {
        return pull.regions().get(0).knownOn(START.plusDays(asOf)).days(START.plusDays(asOf)).stream()
                .map(DayReport::getNewCases)
                .toList();
    }

    private static void assertTriangle(Pull pull) {
        assertThat(cases(pull, 2)).containsExactly(16L, 11L, 0L);
        assertThat(cases(pull, 99)).containsExactly(16L, 12L, 10L, 11L, 11L, 4L);
    }

    private static int cell(int day, int delay, boolean cumulative) {
        return Arrays.stream(ADDED[day], cumulative ? 0 : delay, delay + 1).sum();
    }

    private static String rows(String header, BiFunction<Integer, Integer, String> cell) {
        return IntStream.range(0, ADDED.length)
                .boxed()
                .flatMap(day -> IntStream.range(0, ADDED[day].length).mapToObj(delay -> cell.apply(day, delay)))
                .collect(Collectors.joining("", header + "\n", ""));
    }

    private static List<String> dates(List<String> lines) {
        return lines.stream().map(line -> line.split(" ", -1)[2]).toList();
    }

    @Test
    void shouldReadALineListsDatesOfReportAsVersions() {
        String list = rows(
                "case_id,date_report,date_onset",
                (day, delay) -> IntStream.range(0, ADDED[day][delay])
                        .mapToObj(i -> "c" + day + delay + i + "," + START.plusDays(day + delay) + ","
                                + START.plusDays(day) + "\n")
                        .collect(Collectors.joining()));
        assertTriangle(tables.pull(list));
        assertThat(tables.notes).anyMatch(note -> note.contains("date_onset as date, date_report as published"));
        assertTriangle(tables.pull(list, "column date=date_onset"));
        assertThat(tables.pull(list, "column published=").hasVersions()).isFalse();
        assertThat(cases(tables.pull(list + "late,2024-01-08,2024-01-06\n"), 99))
                .endsWith(5L, 0L, 0L);
        assertThat(cases(tables.pull(list + "typo,2042-01-08,2024-01-06\n"), 9999))
                .hasSize(6);
    }

    @ParameterizedTest
    @CsvSource({"report_date,false", "report_date,true", "delay,false", "delay,true"})
    void shouldReadALongTriangleAndSayOfWhichKind(String header, boolean cumulative) {
        assertTriangle(tables.pull(rows(
                "reference_date,new_cases," + header,
                (day, delay) -> !cumulative && ADDED[day][delay] == 0
                        ? ""
                        : START.plusDays(day) + "," + cell(day, delay, cumulative) + ","
                                + (header.equals("delay") ? delay : START.plusDays(day + delay)) + "\n")));
        assertThat(tables.notes)
                .anyMatch(note -> note.contains(cumulative ? "all that was known" : "taken for increments"));
    }

    @ParameterizedTest
    @CsvSource({"d0;d1;d2,false,''", "d0;d1;d2,true,0", "0;1;2,false,NA", "value_0d;value_1d;value_>1d,false,0"})
    void shouldReadATriangleWithAColumnForEachDelay(String headers, boolean cumulative, String future) {
        assertTriangle(tables.pull(Tables.daily(
                "date," + headers.replace(';', ','),
                ADDED.length,
                day -> IntStream.range(0, 3)
                        .mapToObj(delay -> delay < ADDED[day].length ? "" + cell(day, delay, cumulative) : future)
                        .collect(Collectors.joining(",")))));
    }

    @Test
    void shouldCountAWeeklyTablesDelaysInWeeksAndNotTakeAgesForDelays() {
        Pull weekly =
                tables.pull("date,d0,d1,d2\n2024-01-07,5,3,1\n2024-01-14,6,2,\n2024-01-21,7,,\n", "increments true");
        assertThat(cases(weekly, 19)).containsExactly(8L, 6L);
        assertThat(tables.ids("date,0,1,2\n2024-01-01,5,3,1\n2024-01-02,6,2,4\n", "column new_cases=*"))
                .containsExactly("csv.0", "csv.1", "csv.2");
    }

    @Test
    void shouldNotTakeOneLargeCorrectionForIncrements() {
        assertThat(cases(
                        tables.pull(rows(
                                "date,new_cases,published",
                                (day, delay) ->
                                        START.plusDays(day) + "," + (day + delay == 0 ? 3700 : cell(day, delay, true))
                                                + "," + START.plusDays(day + delay) + "\n")),
                        99))
                .startsWith(16L, 12L);
    }

    private static String sentinel(IntUnaryOperator covered, boolean shown) {
        return Tables.daily("date,cases,rate,covered", 12, day -> {
            int rate = 200 + 30 * (day % 3);
            return rate * covered.applyAsInt(day) / 1000 + "," + rate + "," + (shown ? covered.applyAsInt(day) : "");
        });
    }

    @Test
    void shouldReadTheRateOnlyWhereItsDenominatorChangesOrItIsNamed() {
        assertThat(tables.lines(sentinel(day -> day < 11 ? 2000 : 1000, true)).get(11))
                .endsWith("2024-01-12 incidence=260000000");
        assertThat(tables.notes).anyMatch(note -> note.contains("the denominator of rate changes"));
        assertThat(tables.lines(sentinel(day -> day < 9 ? 2000 : 4000, false)).get(0))
                .endsWith("2024-01-01 incidence=200000000");
        assertThat(tables.lines(sentinel(day -> 2000, true)).get(0)).endsWith("new_cases=400");
        assertThat(tables.lines(sentinel(day -> 2000, true), "column incidence=rate")
                        .get(0))
                .endsWith("2024-01-01 incidence=200000000");
        assertThat(tables.lines(sentinel(day -> day < 11 ? 2000 : 1000, true), "column new_cases=cases")
                        .get(0))
                .endsWith("new_cases=400");
        assertThat(tables.lines(Tables.daily(
                                "date,cases,incidence_rate", 14, day -> (40 + 25 * (day % 7)) + "," + (800 + day)))
                        .get(0))
                .as("a rolling rate")
                .endsWith("new_cases=40");
    }

    @ParameterizedTest
    @CsvSource({
        "season,2020/21 52;2020/21 53;2020/21 1,2020-12-27 2021-01-10",
        "season,2020-2021 1;2020-2021 2;2020-2021 53,2021-01-03 2021-01-17",
        "season,2020/21 5;2020/21 6,2021-02-07 2021-02-14",
        "season,2023/24 26;2024/25 27;2024/25 28,2024-06-30 2024-07-14",
        "year,2022 52;2022 1;2022 2,2022-01-02 2022-01-16",
        "year,2022 2;2022 1;2022 52,2022-01-02 2022-01-16",
        "year,2020 52;2021 53;2021 1,2020-12-27 2021-01-10",
        "year,2024 51;2024 52;2024 1,2024-12-22 2025-01-05",
        "year,2022 1;2022 2;2022 51;2022 52,2022-01-09 2023-01-01"
    })
    void shouldPutEachWeekInItsOwnYear(String header, String weeks, String span) {
        List<String> dates = dates(tables.lines(
                header + ",week,new_cases\n" + weeks.replace(' ', ',').replace(";", ",7\n") + ",7\n"));
        assertThat(dates).hasSize(weeks.split(";", -1).length);
        assertThat(dates.get(0) + " " + dates.get(dates.size() - 1)).isEqualTo(span);
    }

    @Test
    void shouldNotMoveWeeksWhereOneRegionFollowsAnotherAndRefuseASeasonNamedByOneYear() {
        String year = IntStream.rangeClosed(1, 52)
                .mapToObj(week -> "2022," + week + ",#,7\n")
                .collect(Collectors.joining());
        assertThat(dates(
                        tables.lines("year,week,region,new_cases\n" + year.replace("#", "A") + year.replace("#", "B"))))
                .hasSize(104)
                .startsWith("2022-01-09")
                .endsWith("2023-01-01");
        assertThatThrownBy(
                        () -> tables.pull("year,week,new_cases\n2022,50,7\n2022,51,7\n2022,52,7\n2022,1,7\n2022,2,7\n"))
                .hasMessageContainingAll("t.csv:5", "2022/2023");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2025-03-30T00:00:00Z 2025-03-30T23:00:00Z",
                "2025-03-29T23:00:00.000Z 2025-03-30T22:00:00.000Z",
                "2025-03-29T18:30:00+00:00 2025-03-30T18:30:00+00:00",
                "1743289200000 1743372000000",
                "2025-03-30T05:00:00Z 2025-03-31T05:00:00Z",
                "2025-03-30T12:00:00Z 2025-03-31T12:00:00Z",
                "2025-03-30T17:00:00 2025-03-31T17:00:00",
                "2025-03-30T23:59:59Z 2025-03-31T23:59:59Z"
            })
    void shouldDateLocalMidnightsByTheDayThatTheyBeginAndOtherTimesAsWritten(String times) {
        assertThat(dates(tables.lines("date,new_cases\n" + times.replace(" ", ",3\n") + ",4\n")))
                .containsExactly("2025-03-30", "2025-03-31");
    }

    @Test
    void shouldSayThatItMovedTimesAndFollowANamedZone() {
        String table = "date,new_cases\n2025-01-01T17:00:00Z,3\n";
        assertThat(dates(tables.lines(table))).containsExactly("2025-01-02");
        assertThat(tables.notes).anyMatch(note -> note.contains("local midnights"));
        assertThat(dates(tables.lines(table, "time-zone UTC"))).containsExactly("2025-01-01");
    }
}
