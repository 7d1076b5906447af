package io.epistream.service.scenario;

import io.epistream.model.scenario.Change;
import io.epistream.service.document.Mapping;
import io.epistream.service.document.Node;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** Reads one change of a scenario. */
final class ChangeReader {
    /** The vocabulary of scenarios. */
    static final List<Kind> KINDS = List.of(
            new Kind(
                    "contact",
                    Change.Contact.class,
                    List.of("factor", "cut"),
                    in -> new Change.Contact(in.days(), in.factor())),
            new Kind(
                    "testing",
                    Change.Testing.class,
                    List.of("factor"),
                    in -> new Change.Testing(in.days(), in.required("factor", 0, 100))),
            new Kind(
                    "detection",
                    Change.Detection.class,
                    List.of("target", "riseDays"),
                    in -> new Change.Detection(
                            in.days(), in.required("target", 0, 5), in.required("riseDays", 1, 1e4))),
            new Kind(
                    "waning",
                    Change.Waning.class,
                    List.of("immunityDays"),
                    in -> new Change.Waning(in.days(), in.required("immunityDays", 1, 1e6))),
            new Kind(
                    "vaccination",
                    Change.Vaccination.class,
                    List.of("efficacy", "rate", "ramp", "coverage"),
                    ChangeReader::vaccination),
            new Kind(
                    "confinement",
                    Change.Confinement.class,
                    List.of("share", "rate", "release"),
                    ChangeReader::confinement),
            new Kind(
                    "strain",
                    Change.Strain.class,
                    List.of("factor", "takeoverDays"),
                    in -> new Change.Strain(
                            in.days(), in.required("factor", 0, 10), in.optional("takeoverDays", 1, 1e4, 60))),
            new Kind(
                    "imports",
                    Change.Imports.class,
                    List.of("perDay"),
                    in -> new Change.Imports(in.days(), in.required("perDay", 0, 1e9))),
            new Kind(
                    "quarantine",
                    Change.Quarantine.class,
                    List.of("factor", "cut", "onAt", "offAt", "shrink"),
                    ChangeReader::quarantine));

    private final Node node;
    private final Mapping mapping;
    private final Sweep sweep;
    private final Timeline timeline;

    /** A kind of change: its key in a scenario, and the keys under it beside from and until. */
    record Kind(String key, Class<? extends Change> type, List<String> keys, Function<ChangeReader, Change> reader) {

        Change read(Node node, Sweep sweep, Timeline timeline) {
            List<String> allowed = new ArrayList<>(keys);
            allowed.addAll(List.of("from", "until"));
            return reader.apply(new ChangeReader(node, node.mapping().allowing(allowed), sweep, timeline));
        }
    }

    private ChangeReader(Node node, Mapping mapping, Sweep sweep, Timeline timeline) {
        this.node = node;
        this.mapping = mapping;
        this.sweep = sweep;
        this.timeline = timeline;
    }

    private Change vaccination() {
        return new Change.Vaccination(
                days(),
                required("efficacy", 0, 1),
                required("rate", 0, 2),
                optional("ramp", 1e-5, 10, Double.POSITIVE_INFINITY),
                optional("coverage", 0, 1, 1));
    }

    private Change confinement() {
        return new Change.Confinement(
                days(), optional("share", 0, 1, 1), optional("rate", 0, 2, 0.2), optional("release", 0, 2, 0.1));
    }

    private Change quarantine() {
        Change.Quarantine quarantine = new Change.Quarantine(
                days(), factor(), required("onAt", 0, 1), required("offAt", 0, 1), optional("shrink", 1, 1000, 1));
        if (quarantine.offAt() >= quarantine.onAt()) {
            throw mapping.required("offAt").error("offAt must be below onAt");
        }
        return quarantine;
    }

    /** What contact is multiplied by, given as such or as a cut. */
    private double factor() {
        if (mapping.optional("factor").isPresent() == mapping.optional("cut").isPresent()) {
            throw node.error(node.key() + " needs either a factor, such as 0.7, or a cut, such as 30%");
        }
        return optional("factor", 0, 10, 1) * (1 - optional("cut", 0, 1, 0));
    }

    private Change.Days days() {
        int from = mapping.optional("from").map(sweep::pick).map(timeline::day).orElse(timeline.today());
        int until =
                mapping.optional("until").map(sweep::pick).map(timeline::day).orElse(Integer.MAX_VALUE);
        // A date and a day number can only be compared for one start, and a region's start moves on every day.
        boolean comparable = mapping.optional("until").isPresent()
                && isDate("until") == (mapping.optional("from").isPresent() && isDate("from"));
        if (comparable && until <= from) {
            throw mapping.required("until").error("until must be after from, which is day " + from);
        }
        return new Change.Days(from, until);
    }

    private boolean isDate(String key) {
        return mapping.required(key).items().get(0).looksLikeDate();
    }

    private double required(String key, double min, double max) {
        return sweep.pick(mapping.required(key)).number(min, max);
    }

    private double optional(String key, double min, double max, double otherwise) {
        return mapping.optional(key).isPresent() ? required(key, min, max) : otherwise;
    }
}
