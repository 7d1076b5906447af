package io.epistream.model.series;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;

import io.epistream.model.series.internal.HolidayDates;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ReportsTest {
    private static double[] none(int days) {
        double[] none = new double[days];
        Arrays.fill(none, NaN);
        return none;
    }

    private static Reports ofNew(double... news) {
        return Reports.of(new Changes(none(news.length), news));
    }

    @Test
    void shouldCountZerosWithTheNextReportWhereCasesWereExpected() {
        Reports reports = ofNew(100, 100, 0, 2, 310, 100, 0);
        assertThat(reports.all())
                .containsExactly(
                        new Report(0, 0, 100),
                        new Report(1, 1, 100),
                        new Report(2, 4, 412 - 100),
                        new Report(5, 5, 100));
        assertThat(reports.skipped()).containsExactly(2, 3, 6);
    }

    @Test
    void shouldTakeClosingZerosAsRealWhereCasesWereRare() {
        assertThat(ofNew(2, 1, 0, 1, 0, 0, 0, 0).all()).endsWith(new Report(4, 7, 0));
    }

    @Test
    void shouldSetAFallAside() {
        Reports reports = ofNew(100, -5000, 100);
        assertThat(reports.all()).containsExactly(new Report(0, 0, 100), new Report(2, 2, 100));
        assertThat(reports.negative()).containsExactly(1);
    }

    @Test
    void shouldSpreadTheChangeOfATotalOverAGap() {
        Changes changes = new Changes(new double[] {50, 60, NaN, NaN, 90}, none(5));
        assertThat(Reports.of(changes).all()).containsExactly(new Report(1, 1, 10), new Report(2, 4, 30));
        assertThat(changes.opening()).isEqualTo(50);
    }

    @Test
    void shouldShareTheChangeAcrossAWrongTotalAndFindNoneInNoDays() {
        Changes changes = new Changes(new double[] {100, 110, 0, 130, 140}, none(5));

        assertThat(changes.rises(1, 2)).isEqualTo(20);
        assertThat(changes.rises(3, 4)).isEqualTo(20);
        assertThat(changes.rises(3, 1)).isZero();
    }

    @Test
    void shouldTellWeeklyRowsFromMissingDays() {
        assertThat(ofNew(70, NaN, NaN, 80, NaN, NaN, 90).all()).endsWith(new Report(1, 3, 80), new Report(4, 6, 90));
        assertThat(ofNew(10, 11, NaN, NaN, 12, 13).all()).contains(new Report(4, 4, 12));
    }

    @Test
    void shouldPoolSmallCountsFromTheEnd() {
        assertThat(ofNew(3, 3, 3, 3, 3).pooled(0, 6, 7))
                .containsExactly(new Report(0, 0, 3), new Report(1, 2, 6), new Report(3, 4, 6));
    }

    @Test
    void shouldKnowWhenEasterIs() {
        Predicate<LocalDate> easter = HolidayDates.of(List.of("easter"));
        assertThat(Stream.of("2008-03-23", "2020-04-12", "2021-04-04", "2022-04-17", "2024-03-31", "2038-04-25")
                        .map(LocalDate::parse))
                .allMatch(sunday -> easter.test(sunday.minusDays(2)) && easter.test(sunday.plusDays(2)))
                .noneMatch(sunday -> easter.test(sunday.minusDays(3)) || easter.test(sunday.plusDays(3)));
    }
}
