package io.epistream.cli.study;

import io.epistream.cli.console.Console;
import io.epistream.cli.console.Format;
import io.epistream.model.fit.CurveFit;
import io.epistream.model.scenario.Course;
import io.epistream.model.scenario.Scenario;
import io.epistream.model.scenario.Trajectory;
import io.epistream.model.series.Period;
import io.epistream.model.study.StudyFit;
import io.epistream.service.export.AvroJson;
import io.epistream.service.export.Sheet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A study's fit, and the ways to show it. Series are in people, and the band is two standard errors wide each way. */
final class FitReport {
    private static final Sheet<CurveFit.Estimate> PARAMETERS = Sheet.<CurveFit.Estimate>of()
            .with("parameter", CurveFit.Estimate::name)
            .with("value", row -> String.format(Locale.ROOT, "%.6g", row.value()))
            .with(
                    "standard error",
                    row -> row.standardError() == 0 ? "held" : String.format(Locale.ROOT, "%.3g", row.standardError()))
            .with(
                    "note",
                    row -> row.atBound()
                            ? "at a bound"
                            : row.standardError() > Math.abs(row.value()) ? "not determined by the data" : null);

    private final Study study;
    private final List<String> series;
    private final String region;
    private final Period period;
    private final CurveFit fit;
    private final double seconds;
    private final int days;
    private final double people;
    private final double[] data;
    private final double[] fitted;
    private final double[] errors;
    private final double[] r0;

    FitReport(Study study, StudyFit problem, String region, Period period, CurveFit fit, double seconds) {
        this.study = study;
        series = problem.series();
        this.region = region;
        this.period = period;
        this.fit = fit;
        this.seconds = seconds;
        days = period.lastDay() + 1;
        people = Objects.requireNonNull(study.population());
        data = problem.data(period);
        fitted = fit.fitted();
        errors = fit.standardErrors();
        r0 = problem.fitted(fit.values())
                .run(Scenario.BASELINE, days, Trajectory.QUICK)
                .series(Course.Reading::r0);
    }

    void print(Format format, Console console) {
        if (!fit.converged()) {
            console.warning("the search stopped before it converged; narrow the bounds, or hold some numbers");
        }
        switch (format) {
            case CSV -> console.print(daily(), allDays(), format);
            case JSON -> console.out().println(AvroJson.pretty(json()));
            case TABLE -> {
                console.out()
                        .printf(
                                Locale.ROOT,
                                "%s, fitted to %s from %s to %s%nchi-square %.4e after %d runs of the model, in %.3f s%n%n",
                                study.title(),
                                region,
                                period.date(0),
                                period.date(days - 1),
                                fit.chiSquare(),
                                fit.evaluations(),
                                seconds);
                console.print(PARAMETERS, fit.estimates().stream(), format);
                console.out().println();
                console.print(daily(), allDays().filter(day -> day % 15 == 0 || day == days - 1), format);
            }
        }
    }

    private Stream<Integer> allDays() {
        return IntStream.range(0, days).boxed();
    }

    private Map<String, Object> json() {
        Map<String, Object> parameters = new LinkedHashMap<>();
        fit.estimates().forEach(estimate -> parameters.put(estimate.name(), estimate));
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("region", region);
        json.put("chiSquare", fit.chiSquare());
        json.put("seconds", seconds);
        json.put("evaluations", fit.evaluations());
        json.put("converged", fit.converged());
        json.put("parameters", parameters);
        json.put("days", allDays().map(daily()::object).toList());
        return json;
    }

    private Sheet<Integer> daily() {
        Sheet<Integer> sheet = Sheet.<Integer>of()
                .with("day", day -> day)
                .with("date", period::date)
                .with("r0", day -> r0[day]);
        for (String name : series) {
            int offset = days * series.indexOf(name);
            sheet = sheet.with(
                            name,
                            day -> Double.isNaN(data[offset + day]) ? null : Math.round(data[offset + day] * people))
                    .with(name + "_fitted", day -> band(offset + day, 0))
                    .with(name + "_lower", day -> band(offset + day, -2))
                    .with(name + "_upper", day -> band(offset + day, 2));
        }
        return sheet;
    }

    private double band(int point, int sigmas) {
        return Math.max(0, fitted[point] + (sigmas == 0 ? 0 : sigmas * errors[point])) * people;
    }

    Plot plot() {
        Plot plot = new Plot(study.title(), List.of("fitted", "reported", "2σ above", "2σ below"));
        for (String name : series) {
            int offset = days * series.indexOf(name);
            plot.panel(
                    name.replace('_', ' ') + ", in people",
                    List.of(
                            line(day -> band(offset + day, 0)),
                            line(day -> data[offset + day] * people),
                            line(day -> band(offset + day, 2)),
                            line(day -> band(offset + day, -2))));
        }
        return plot.panel("R0", List.of(r0));
    }

    private double[] line(IntToDoubleFunction value) {
        return IntStream.range(0, days).mapToDouble(value).toArray();
    }
}
