package io.epistream.cli.study;

import io.epistream.cli.options.Documents;
import io.epistream.model.compartment.Compartment;
import io.epistream.model.compartment.Rate;
import io.epistream.model.ode.Schedule;
import io.epistream.model.parameter.Parameters;
import io.epistream.model.scenario.Epidemic;
import io.epistream.model.scenario.MainModel;
import io.epistream.model.scenario.Trajectory;
import io.epistream.model.seiar.Seiar;
import io.epistream.model.seiar.SeiarRate;
import io.epistream.model.seirs.Seirs;
import io.epistream.model.seirs.SeirsRate;
import io.epistream.service.document.Mapping;
import io.epistream.service.document.Node;
import io.epistream.service.publish.Projections;
import io.epistream.service.scenario.ScenarioReader;
import io.epistream.service.scenario.Timeline;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Reads a study file. An unknown key or an impossible value is an error that names its line. */
final class StudyReader {
    private static final List<String> KEYS = List.of(
            "title",
            "model",
            "population",
            "start",
            "today",
            "days",
            "rates",
            "initial",
            "initialShares",
            "scenarios",
            "fit");

    private final Node root;
    private final Mapping study;

    private enum Model {
        MAIN,
        SEIAR,
        SVEIAR,
        SEIRS
    }

    private StudyReader(Node root) {
        this.root = root;
        study = root.mapping();
    }

    static Study read(Path file) {
        return new StudyReader(Documents.read(file)).study(String.valueOf(file.getFileName()));
    }

    private Study study(String fileName) {
        Model kind =
                study.optional("model").map(node -> node.choice(Model.class)).orElse(Model.MAIN);
        study.allowing(
                Stream.concat(KEYS.stream(), kind == Model.MAIN ? Stream.of("contact", "testing") : Stream.empty())
                        .toList());
        Epidemic model = switch (kind) {
            case MAIN -> mainModel();
            case SEIAR, SVEIAR ->
                new Seiar(study.parameters("rates", Parameters.defaults(SeiarRate.class)), initial(Seiar.COMPARTMENTS));
            case SEIRS ->
                new Seirs(study.parameters("rates", Parameters.defaults(SeirsRate.class)), initial(Seirs.COMPARTMENTS));
        };
        Timeline timeline = new Timeline(
                study.optional("start").map(Node::date).orElse(null),
                study.optional("today")
                        .map(node -> node.wholeNumber(0, Trajectory.MAX_DAYS))
                        .orElse(0));
        return new Study(
                study.optional("title").map(Node::text).orElse(fileName),
                model,
                timeline,
                study.optional("days")
                        .map(node -> node.wholeNumber(1, Trajectory.MAX_DAYS))
                        .orElse(Projections.DAYS),
                study.optional("population").isPresent() ? population() : null,
                ScenarioReader.forStudy(model, timeline)
                        .read(study.optional("scenarios").map(Node::items).orElse(List.of())),
                study.optional("fit")
                        .map(node -> FitReader.read(node, model, this::population))
                        .orElse(null));
    }

    private MainModel mainModel() {
        Parameters<Rate> rates = study.parameters("rates", Parameters.defaults(Rate.class));
        Map<Compartment, Double> initial = new EnumMap<>(Compartment.class);
        initial(Stream.of(Compartment.values()).map(Compartment::name).toList())
                .forEach((letter, share) -> initial.put(Compartment.valueOf(letter), share));
        Schedule testing = study.optional("testing")
                .map(StudyReader::schedule)
                .orElse(Schedule.constant(rates.get(Rate.TESTING_RATE)));
        return new MainModel(rates, initial, schedule(study.required("contact")), testing, population());
    }

    private double population() {
        return study.required("population").number(1, 2e10);
    }

    /** Fractions by letter, from people under initial or from fractions under initialShares. S is the rest. */
    private Map<String, Double> initial(List<String> letters) {
        boolean inPeople = study.optional("initial").isPresent();
        if (inPeople == study.optional("initialShares").isPresent()) {
            throw root.error(
                    "the study needs either initial, in people, or initialShares, in fractions of the population");
        }
        Node section = study.required(inPeople ? "initial" : "initialShares");
        double whole = inPeople ? population() : 1;
        List<String> others = letters.subList(1, letters.size());
        Mapping values = section.mapping().allowing(others);
        Map<String, Double> shares = new HashMap<>();
        double rest = 1;
        for (String letter : others) {
            double share =
                    values.optional(letter).map(node -> node.number(0, whole)).orElse(0.0) / whole;
            shares.put(letter, share);
            rest -= share;
        }
        if (rest < -1e-12) {
            throw section.error(section.key() + " adds up to more than the population");
        }
        shares.put("S", Math.max(rest, 0));
        return shares;
    }

    /** A number, or an initial value and phases. */
    private static Schedule schedule(Node node) {
        if (!node.isMapping()) {
            return Schedule.constant(node.number(0, FitReader.MAX_RATE));
        }
        Mapping schedule = node.mapping().allowing("initial", "phases");
        List<Schedule.Phase> phases = new ArrayList<>();
        for (Node item : schedule.optional("phases").map(Node::items).orElse(List.of())) {
            Mapping phase = item.mapping().allowing("start", "target", "speed");
            double start = phase.required("start").number(0, Trajectory.MAX_DAYS);
            if (!phases.isEmpty() && start < phases.get(phases.size() - 1).start()) {
                throw phase.required("start").error("start is before that of the phase above; list phases in order");
            }
            phases.add(new Schedule.Phase(
                    start,
                    phase.required("target").number(0, FitReader.MAX_RATE),
                    phase.required("speed").number(0, FitReader.MAX_RATE)));
        }
        return new Schedule(schedule.required("initial").number(0, FitReader.MAX_RATE), phases);
    }
}
