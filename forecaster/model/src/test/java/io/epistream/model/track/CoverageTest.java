package io.epistream.model.track;

import static io.epistream.model.track.Towns.START;
import static io.epistream.model.track.Towns.expected;
import static io.epistream.model.track.Towns.load;
import static io.epistream.model.track.Towns.median;
import static io.epistream.model.track.Towns.rt;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.epistream.model.forecast.Target;
import io.epistream.model.series.Count;
import io.epistream.model.series.ReportedDay;
import io.epistream.model.series.SetAside;
import io.epistream.model.series.internal.Coverage;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Twenty hospitals, of which some stop or start reporting. */
class CoverageTest {
    private final Towns towns = new Towns(9);

    private List<ReportedDay> weeks(double[] admissions, IntUnaryOperator reporting) {
        return Towns.rows(140, day -> {
            if (day % 7 < 6) {
                return Map.of();
            }
            int hospitals = reporting.applyAsInt(day / 7);
            double each = Arrays.stream(admissions, day - 6, day + 1).sum() / 20;
            long sum = IntStream.range(0, hospitals)
                    .mapToLong(hospital -> towns.count(each))
                    .sum();
            return Map.of(Count.NEW_ADMISSIONS, sum, Count.REPORTING_SHARE, 50_000L * hospitals);
        });
    }

    @ParameterizedTest
    @CsvSource({"1.2, 1.2, 20, 12", "0.85, 0.85, 12, 20", "1.2, 0.75, 20, 12", "0.9, 1.3, 20, 12"})
    void shouldFollowTheEpidemicAndNotTheHospitals(double earlier, double truth, int before, int after) {
        double[] admissions = expected(day -> day < 100 ? earlier : truth, 147, 200, Towns.kernel(8.5, 6.5));

        Update update = Feed.pooled(() -> weeks(admissions, week -> week < 18 ? before : after), Towns.OWN_TABLE);

        assertThat(rt(update)).isCloseTo(truth, within(0.12));
        assertThat(median(update, Target.ADMISSIONS, 1))
                .isCloseTo(Arrays.stream(admissions, 140, 147).sum(), withinPercentage(15));
        assertThat(Objects.toString(update.estimate().reason()).contains("60%")).isEqualTo(after == 12);
    }

    @Test
    void shouldLeaveOutAWeekThatHardlyAnyoneReported() {
        Update update = load(weeks(expected(1.2, 140, 200), week -> week == 19 ? 0 : 20));

        assertThat(rt(update)).isCloseTo(1.2, within(0.1));
        assertThat(update.estimate().setAside()).extracting(SetAside::date).containsExactly(START.plusDays(139));
    }

    @Test
    void shouldNotCountHospitalsThatAreOnlyLateTwice() {
        double[] stated = {0.9, Double.NaN, 0.72, 0.45};
        double[] known = {1, 1, 0.8, 0.75};

        assertThat(Coverage.shares(stated, row -> known[row]))
                .containsExactly(new double[] {0.9, 0.9, 0.9, 0.6}, within(1e-9));
    }
}
