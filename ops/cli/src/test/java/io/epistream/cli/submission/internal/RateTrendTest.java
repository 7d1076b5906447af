package io.epistream.cli.submission.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.epistream.model.forecast.QuantileForecast;
import io.epistream.model.forecast.Target;
import java.time.LocalDate;
import java.util.List;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RateTrendTest {
    @ParameterizedTest
    @CsvSource({
        "29,0,STABLE",
        "30,0,INCREASE",
        "-169,0,DECREASE",
        "-170,0,LARGE_DECREASE",
        "99,3,STABLE",
        "499,3,INCREASE",
        "500,3,LARGE_INCREASE"
    })
    void shouldSortAChangeAmongTenMillionPeople(int change, int horizon, RateTrend trend) {
        assertThat(RateTrend.of(change, 10_000_000, horizon)).isEqualTo(trend);
    }

    @Test
    void shouldCallFewerThanTenAdmissionsStable() {
        assertThat(RateTrend.of(9, 100_000, 0)).isEqualTo(RateTrend.STABLE);
        assertThat(RateTrend.of(10, 100_000, 0)).isEqualTo(RateTrend.LARGE_INCREASE);
    }

    @Test
    void shouldGiveEachCategoryItsShareOfTheForecast() {
        List<Double> evenFrom800To1200 =
                QuantileForecast.LEVELS.stream().map(level -> 800 + 400 * level).toList();
        QuantileForecast week = new QuantileForecast(Target.ADMISSIONS, 1, LocalDate.of(2024, 1, 6), evenFrom800To1200);

        assertThat(RateTrend.probabilities(week, 1020, 10_000_000, 0).values().stream()
                        .mapToDouble(share -> share)
                        .toArray())
                .containsExactly(new double[] {0.125, 0.35, 0.15, 0.35, 0.025}, Offset.offset(0.005));
    }
}
