package io.epistream.cli.study;

import io.epistream.cli.console.Console;
import io.epistream.cli.console.Format;
import io.epistream.model.ode.Equilibrium;
import io.epistream.model.scenario.Course.Reading;
import io.epistream.model.scenario.Scenario;
import io.epistream.model.scenario.Trajectory;
import io.epistream.service.export.AvroJson;
import io.epistream.service.export.Sheet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A study's runs, and the ways to show them. */
record Simulation(Study study, List<Run> runs) {

    record Run(Scenario scenario, Trajectory trajectory) {

        Reading peak() {
            return trajectory.on(trajectory.peakDay());
        }
    }

    private record Day(Run run, int day) {}

    private record Rest(String scenario, Equilibrium equilibrium) {}

    void print(Format format, Console console) {
        switch (format) {
            case CSV ->
                console.print(
                        days(),
                        runs.stream()
                                .flatMap(run -> IntStream.range(0, run.trajectory.days())
                                        .mapToObj(day -> new Day(run, day))),
                        format);
            case JSON ->
                console.out()
                        .println(
                                AvroJson.pretty(runs.stream().map(this::summary).toList()));
            case TABLE -> printTables(console);
        }
    }

    private Sheet<Day> days() {
        Sheet<Day> sheet =
                Sheet.<Day>of().with("scenario", row -> row.run.scenario.name()).with("day", Day::day);
        List<String> letters = study.model().compartments();
        for (String letter : letters) {
            int index = letters.indexOf(letter);
            sheet = sheet.with(letter, row -> row.run.trajectory.compartment(row.day, index));
        }
        return sheet;
    }

    private double r0Today(Run run) {
        return run.trajectory
                .on(Math.min(study.timeline().today(), run.trajectory.days() - 1))
                .r0();
    }

    private Map<String, @Nullable Object> summary(Run run) {
        Sheet<Equilibrium> equilibrium = Sheet.<Equilibrium>of()
                .with("name", Equilibrium::name)
                .with("stable", Equilibrium::isStable)
                .with("state", Equilibrium::state)
                .with(
                        "eigenvalues",
                        rest -> rest.eigenvalues().stream()
                                .map(value -> List.of(value.getReal(), value.getImaginary()))
                                .toList());
        Map<String, @Nullable Object> summary = new LinkedHashMap<>();
        summary.put("scenario", run.scenario.name());
        summary.put("peakActive", run.peak().active());
        summary.put("peakDay", run.trajectory.peakDay());
        summary.put("deaths", run.trajectory.last().dead());
        summary.put("totalInfected", run.trajectory.last().infections());
        summary.put("r0", r0Today(run));
        summary.put("finalR0", run.trajectory.last().r0());
        summary.put("quarantineSwitchDays", run.trajectory.switchDays());
        summary.put("analysis", study.model().analysis(run.scenario));
        summary.put(
                "equilibria",
                study.model().equilibria(run.scenario).stream()
                        .map(equilibrium::object)
                        .toList());
        return summary;
    }

    private void printTables(Console console) {
        console.out()
                .println(study.title() + ", " + runs.get(0).trajectory.days() + " days, in shares of the population\n");
        Sheet<Run> summary = Sheet.<Run>of()
                .with("scenario", run -> run.scenario.name())
                .with("peak active", run -> percent(run.peak().active()))
                .with("peak day", run -> run.trajectory.peakDay())
                .with(
                        "deaths",
                        run -> run.trajectory.last().dead() > 0
                                ? percent(run.trajectory.last().dead())
                                : null)
                .with("total infected", run -> percent(run.trajectory.last().infections()))
                .with("R0 on day " + study.timeline().today(), this::r0Today)
                .with("R0 at the end", run -> run.trajectory.last().r0())
                .with(
                        "quarantine on, off",
                        run -> run.trajectory.switchDays().stream()
                                .map(String::valueOf)
                                .collect(Collectors.joining(" ")));
        console.print(summary, runs.stream(), Format.TABLE);

        // What follows depends on the rates alone, so scenarios that leave them as they are would only repeat it.
        List<Scenario> distinct = runs.stream()
                .map(Run::scenario)
                .filter(scenario ->
                        scenario.equals(Scenario.BASELINE) || !scenario.rates().isEmpty())
                .toList();
        printAnalysis(distinct, console);
        printEquilibria(distinct, console);
    }

    private void printAnalysis(List<Scenario> scenarios, Console console) {
        Map<String, Map<String, Double>> byScenario = new LinkedHashMap<>();
        scenarios.forEach(
                scenario -> byScenario.put(scenario.name(), study.model().analysis(scenario)));
        Sheet<Map.Entry<String, Map<String, Double>>> sheet =
                Sheet.<Map.Entry<String, Map<String, Double>>>of().with("scenario", Map.Entry::getKey);
        for (String name : byScenario.values().stream()
                .flatMap(values -> values.keySet().stream())
                .distinct()
                .toList()) {
            sheet = sheet.with(name, row -> row.getValue().get(name));
        }
        if (sheet.columns().size() > 1) {
            console.out().println();
            console.print(sheet, byScenario.entrySet().stream(), Format.TABLE);
        }
    }

    private void printEquilibria(List<Scenario> scenarios, Console console) {
        List<Rest> rests = scenarios.stream()
                .flatMap(scenario -> study.model().equilibria(scenario).stream()
                        .map(equilibrium -> new Rest(scenario.name(), equilibrium)))
                .toList();
        Sheet<Rest> sheet = Sheet.<Rest>of()
                .with("scenario", Rest::scenario)
                .with("equilibrium", rest -> rest.equilibrium.name())
                .with("stable", rest -> rest.equilibrium.isStable() ? "yes" : "no")
                .with(
                        "largest Re(eigenvalue)",
                        rest -> rest.equilibrium.eigenvalues().get(0).getReal());
        for (String letter : study.model().compartments()) {
            sheet = sheet.with(
                    letter,
                    rest -> String.format(
                            Locale.ROOT, "%.6f", rest.equilibrium.state().get(letter)));
        }
        if (!rests.isEmpty()) {
            console.out().println();
            console.print(sheet, rests.stream(), Format.TABLE);
        }
    }

    private static String percent(double share) {
        return String.format(Locale.ROOT, "%.4g%%", 100 * share);
    }

    Plot plot() {
        Plot plot = new Plot(
                study.title(), runs.stream().map(run -> run.scenario.name()).toList());
        List<double[]> active = lines(reading -> 100 * reading.active());
        plot.panel("Active cases, % of the population", active);
        // An outbreak that is held down lies flat on the axis beside one that is not.
        plot.panel("The same on a logarithmic scale", active, Axis::logarithmic);
        if (runs.get(0).trajectory.last().dead() > 0) {
            plot.panel("Deaths so far, % of the population", lines(reading -> 100 * reading.dead()));
        }
        return plot.panel("R0", lines(Reading::r0));
    }

    private List<double[]> lines(ToDoubleFunction<Reading> quantity) {
        return runs.stream().map(run -> run.trajectory.series(quantity)).toList();
    }
}
