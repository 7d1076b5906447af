package io.epistream.cli.study;

import io.epistream.model.fit.Unknown;
import io.epistream.model.fit.UnknownSchedule;
import io.epistream.model.ode.Schedule;
import io.epistream.model.scenario.Epidemic;
import io.epistream.model.scenario.MainModel;
import io.epistream.model.scenario.Trajectory;
import io.epistream.model.seiar.Seiar;
import io.epistream.model.study.ActiveCasesFit;
import io.epistream.model.study.DailyCasesFit;
import io.epistream.model.study.StudyFit;
import io.epistream.service.document.Mapping;
import io.epistream.service.document.Node;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleSupplier;

/** Reads a study's fit section. */
final class FitReader {
    /** Per day, for a schedule's values and speeds. */
    static final double MAX_RATE = 20;

    private FitReader() {}

    static Study.Fitting read(Node node, Epidemic model, DoubleSupplier population) {
        Mapping section = node.mapping();
        StudyFit fit;
        if (model instanceof MainModel main) {
            section.allowing("region", "days", "recoveries", "contact", "testing");
            fit = new ActiveCasesFit(
                    main,
                    section.optional("contact")
                            .map(FitReader::schedule)
                            .orElseGet(() -> held("contact", main.contact())),
                    section.optional("testing")
                            .map(FitReader::schedule)
                            .orElseGet(() -> held("testing", main.testing())),
                    section.optional("recoveries").map(Node::isTrue).orElse(false));
        } else if (model instanceof Seiar seiar) {
            Mapping rates = section.allowing("region", "days", "rates")
                    .required("rates")
                    .mapping();
            List<Unknown> unknowns = List.copyOf(
                    rates.read(seiar.rates(), (value, rate) -> unknown(rate.key(), value, rate.min(), rate.max()))
                            .values());
            fit = new DailyCasesFit(seiar, unknowns, population.getAsDouble());
        } else {
            throw node.error("SEIRS is not fitted to data; simulate gives its logistic fit");
        }
        return new Study.Fitting(
                fit,
                section.optional("region").map(Node::text).orElse(null),
                section.optional("days")
                        .map(days -> days.wholeNumber(2, Trajectory.MAX_DAYS))
                        .orElse(null));
    }

    private static UnknownSchedule schedule(Node node) {
        Mapping schedule = node.mapping().allowing("initial", "phases");
        String name = Mapping.canonical(node.key());
        List<Unknown> unknowns =
                new ArrayList<>(List.of(unknown(name + ".initial", schedule.required("initial"), 0, MAX_RATE)));
        for (Node item : schedule.optional("phases").map(Node::items).orElse(List.of())) {
            Mapping phase = item.mapping().allowing("start", "target", "speed");
            String prefix = prefix(name, unknowns);
            unknowns.add(unknown(prefix + "start", phase.required("start"), 0, Trajectory.MAX_DAYS));
            unknowns.add(unknown(prefix + "target", phase.required("target"), 0, MAX_RATE));
            unknowns.add(unknown(prefix + "speed", phase.required("speed"), 0, MAX_RATE));
        }
        return new UnknownSchedule(unknowns);
    }

    private static UnknownSchedule held(String name, Schedule schedule) {
        List<Unknown> unknowns = new ArrayList<>(List.of(Unknown.held(name + ".initial", schedule.initial())));
        for (Schedule.Phase phase : schedule.phases()) {
            String prefix = prefix(name, unknowns);
            unknowns.addAll(List.of(
                    Unknown.held(prefix + "start", phase.start()),
                    Unknown.held(prefix + "target", phase.target()),
                    Unknown.held(prefix + "speed", phase.speed())));
        }
        return new UnknownSchedule(unknowns);
    }

    /** The start of the names of the phase that follows these unknowns, such as "contact.2.". */
    private static String prefix(String name, List<Unknown> before) {
        return name + "." + (before.size() / 3 + 1) + ".";
    }

    /** A number that is held, or a range with a first guess, which is its middle unless given. */
    private static Unknown unknown(String name, Node node, double least, double most) {
        if (!node.isMapping()) {
            return Unknown.held(name, node.number(least, most));
        }
        Mapping range = node.mapping().allowing("guess", "min", "max");
        double min = range.required("min").number(least, most);
        double max = range.required("max").number(min, most);
        return new Unknown(
                name,
                range.optional("guess").map(guess -> guess.number(min, max)).orElse((min + max) / 2),
                min,
                max);
    }
}
