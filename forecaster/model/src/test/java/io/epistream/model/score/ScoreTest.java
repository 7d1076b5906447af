package io.epistream.model.score;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.epistream.model.forecast.Observed;
import io.epistream.model.forecast.QuantileForecast;
import io.epistream.model.forecast.Target;
import io.epistream.model.series.Count;
import io.epistream.model.series.Period;
import io.epistream.model.series.ReportedDay;
import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ScoreTest {

    @Test
    void shouldScoreAPointForecastByItsAbsoluteError() {
        List<Double> point = Collections.nCopies(23, 99.0);
        Score score = Score.of(point, new FlatBaseline(Collections.nCopies(23, 209.0), point), 199);
        assertThat(score.wis()).isCloseTo(100, within(1e-9));
        assertThat(score.logWis()).isCloseTo(Math.log(2), within(1e-9));
        assertThat(score.baselineWis()).isCloseTo(10, within(1e-9));
        assertThat(score.within95()).isZero();
    }

    @Test
    void shouldCentreTheBaselineOnTheLastWeekAndSpreadItByPastChanges() {
        LocalDate start = LocalDate.of(2021, 1, 3);
        LocalDate last = start.plusDays(69);
        List<ReportedDay> days = IntStream.range(0, 70)
                .mapToObj(day -> new ReportedDay(start.plusDays(day), Map.of(Count.NEW_CASES, 100L + day / 7)))
                .toList();
        QuantileForecast forecast = new QuantileForecast(Target.CASES, 2, last.plusWeeks(2), List.of());
        List<Double> baseline = FlatBaseline.of(new Observed(Period.of(days, start, last)), last, forecast)
                .orElseThrow()
                .onCounts();
        assertThat(List.of(baseline.get(0), baseline.get(11), baseline.get(22)))
                .containsExactly(763.0 - 14, 763.0, 763.0 + 14);
    }
}
