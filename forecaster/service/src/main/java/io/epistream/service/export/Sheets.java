package io.epistream.service.export;

import io.epistream.schemas.avro.Alert;
import io.epistream.schemas.avro.ControlEffort;
import io.epistream.schemas.avro.Estimate;
import io.epistream.schemas.avro.ExpectedCourse;
import io.epistream.schemas.avro.FitQuality;
import io.epistream.schemas.avro.Forecast;
import io.epistream.schemas.avro.HistoryDay;
import io.epistream.schemas.avro.Projection;
import io.epistream.schemas.avro.WeekForecast;
import java.time.LocalDate;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The columns of each result, the same on the command line and over HTTP. */
public final class Sheets {
    /** The columns up to reason, after which a backtest's file has one of its own. */
    private static final Sheet<Estimate> FIRST_ESTIMATE_COLUMNS = Sheet.<Estimate>of()
            .text("region", Estimate::getRegion)
            .date("date", Estimate::getDate)
            .text("status", Estimate::getStatus)
            .with("r0", Estimate::getR0)
            .with("r0_lower", Estimate::getR0Lower)
            .with("r0_upper", Estimate::getR0Upper)
            .with("rt", Estimate::getRt)
            .with("rt_lower", Estimate::getRtLower)
            .with("rt_upper", Estimate::getRtUpper)
            .with("p_r0_above_1", Estimate::getProbabilityR0Above1)
            .with("p_rt_above_1", Estimate::getProbabilityRtAbove1)
            .with("beta", Estimate::getBeta)
            .with("epsilon", Estimate::getEpsilon)
            .with("growth_rate", Estimate::getGrowthRate)
            .text("name", Estimate::getName)
            .with("weekly_cases", Estimate::getWeeklyCases)
            .with(
                    "contact_cut",
                    row -> Optional.ofNullable(row.getControl())
                            .map(ControlEffort::getContactCut)
                            .orElse(null))
            .with(
                    "testing_needed",
                    row -> Optional.ofNullable(row.getControl())
                            .map(ControlEffort::getTestingRate)
                            .orElse(null))
            .with(
                    "coverage_needed",
                    row -> Optional.ofNullable(row.getControl())
                            .map(ControlEffort::getVaccineCoverage)
                            .orElse(null))
            .bool(
                    "warm",
                    row -> Optional.ofNullable(row.getFit())
                            .map(FitQuality::getWarm)
                            .orElse(null))
            .integer(
                    "evaluations",
                    row -> Optional.ofNullable(row.getFit())
                            .map(FitQuality::getEvaluations)
                            .orElse(null))
            .text("reason", Estimate::getReason);

    public static final Sheet<Estimate> ESTIMATES = withLaterColumns(FIRST_ESTIMATE_COLUMNS, row -> row);

    public static final Sheet<Alert> ALERTS = Sheet.<Alert>of()
            .text("region", Alert::getRegion)
            .date("date", Alert::getDate)
            .text("measure", Alert::getMeasure)
            .text("direction", Alert::getDirection)
            .with("value", Alert::getValue)
            .with("probability", Alert::getProbability)
            .with("lower", Alert::getLower)
            .with("upper", Alert::getUpper)
            .text("id", Alert::getId)
            .text("signal", row -> Objects.requireNonNullElse(row.getSignal(), "cases"))
            .text("disease", Alert::getDisease);

    public static final Sheet<HistoryDay> HISTORY = Sheet.<HistoryDay>of()
            .date("date", HistoryDay::getDate)
            .with("reported_cases", HistoryDay::getReportedCases)
            .with("reported_deaths", HistoryDay::getReportedDeaths)
            .with("fitted_cases", HistoryDay::getFittedCases)
            .with("fitted_deaths", HistoryDay::getFittedDeaths)
            .with("r0", HistoryDay::getR0)
            .with("r0_lower", HistoryDay::getR0Lower)
            .with("r0_upper", HistoryDay::getR0Upper)
            .with("rt", HistoryDay::getRt)
            .with("rt_lower", HistoryDay::getRtLower)
            .with("rt_upper", HistoryDay::getRtUpper)
            .with("beta", HistoryDay::getBeta)
            .with("epsilon", HistoryDay::getEpsilon)
            .with("reported_admissions", HistoryDay::getReportedAdmissions)
            .with("fitted_admissions", HistoryDay::getFittedAdmissions)
            .with("reported_incidence", HistoryDay::getReportedIncidence)
            .with("fitted_incidence", HistoryDay::getFittedIncidence)
            .with("nowcast", HistoryDay::getNowcast)
            .with("nowcast_lower", HistoryDay::getNowcastLower)
            .with("nowcast_upper", HistoryDay::getNowcastUpper)
            .with("detected_share", HistoryDay::getDetectedShare)
            .with("reported_ed_share", HistoryDay::getReportedEdShare)
            .with("fitted_ed_share", HistoryDay::getFittedEdShare)
            .with("reported_positivity", HistoryDay::getReportedPositivity)
            .with("fitted_positivity", HistoryDay::getFittedPositivity)
            .with("reported_wastewater", HistoryDay::getReportedWastewater)
            .with("fitted_wastewater", HistoryDay::getFittedWastewater);

    /** The hubverse's layout. */
    public static final Sheet<Quantile> FORECASTS = Sheet.<Quantile>of()
            .date("origin_date", row -> row.forecast.getOriginDate())
            .text("target", row -> row.week.getTarget())
            .integer("horizon", row -> row.week.getHorizon())
            .text("location", row -> row.forecast.getRegion())
            .date("target_end_date", row -> row.week.getTargetEndDate())
            // Always quantile.
            .text("output_type", row -> "quantile")
            // The quantile's level, such as 0.5 for the median.
            .with("output_type_id", row -> row.forecast.getQuantileLevels().get(row.level))
            // The quantile, in people or in the series' own unit.
            .with("value", row -> row.week.getValues().get(row.level));

    public static final Sheet<ProjectedDay> PROJECTIONS = ProjectionColumns.sheet();

    /** One quantile of one week's forecast. */
    public record Quantile(Forecast forecast, WeekForecast week, int level) {}

    /** One day of a projection. */
    public record ProjectedDay(Projection projection, int day) {}

    private Sheets() {}

    /** The columns of a backtest's estimates: those of {@link #ESTIMATES}, with origin_date after reason. */
    public static <T> Sheet<T> datedEstimates(Function<T, Estimate> estimate, Function<T, LocalDate> origin) {
        return withLaterColumns(FIRST_ESTIMATE_COLUMNS.over(estimate).date("origin_date", origin), estimate);
    }

    private static <T> Sheet<T> withLaterColumns(Sheet<T> sheet, Function<T, Estimate> estimate) {
        return sheet.text(
                        "signal",
                        row -> Objects.requireNonNullElse(estimate.apply(row).getSignal(), "cases"))
                .with("generation_time", row -> estimate.apply(row).getGenerationTime())
                .with("completeness", row -> estimate.apply(row).getCompleteness())
                .with("detected_share", row -> estimate.apply(row).getDetectedShare())
                .with("infected_share", row -> estimate.apply(row).getInfectedShare())
                .with("generation_time_sd", row -> estimate.apply(row).getGenerationTimeSd())
                .text("disease", row -> estimate.apply(row).getDisease())
                .text("cadence", row -> estimate.apply(row).getCadence())
                .with("recent_value", row -> estimate.apply(row).getRecentValue())
                .with("infected_share_52_weeks", row -> estimate.apply(row).getInfectedShare52Weeks())
                .with("immune_share", row -> estimate.apply(row).getImmuneShare());
    }

    public static Stream<Quantile> quantiles(Forecast forecast) {
        return forecast.getWeeks().stream()
                .flatMap(week -> IntStream.range(0, week.getValues().size())
                        .mapToObj(level -> new Quantile(forecast, week, level)));
    }

    public static Stream<ProjectedDay> days(Projection projection) {
        ExpectedCourse course = projection.getExpected();
        return IntStream.range(
                        0, course == null ? projection.getActive().getCentral().size() : course.getDays())
                .mapToObj(day -> new ProjectedDay(projection, day));
    }
}
