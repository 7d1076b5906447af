package io.epistream.service.http;

import io.epistream.model.scenario.Scenario;
import io.epistream.model.scenario.Trajectory;
import io.epistream.schemas.UserError;
import io.epistream.service.document.Mapping;
import io.epistream.service.document.Node;
import io.epistream.service.scenario.ScenarioReader;
import io.micronaut.http.HttpStatus;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The scenarios and the horizon of a what-if, within the limits on its work and on the size of its answer. */
record WhatIfRequest(List<Scenario> scenarios, int days) {
    static final int MAX_BODY_BYTES = 64 * 1024;

    /** Runs times days, which sets the answer's size. The largest sweep fits at the default horizon. */
    private static final int MAX_PROJECTED_DAYS = 75_000;

    /** Changes of all runs times days: each change is looked at in each step of its run. */
    private static final int MAX_CHANGE_DAYS = 500_000;

    /** The same on the expected paths, where a run is one for each path, and always to the end of next season. */
    private static final int MAX_EXPECTED_CHANGES = 200;

    /** Reads a body for an estimate of this date. The horizon is {@code defaultDays} unless the body has one. */
    static WhatIfRequest read(byte[] body, LocalDate date, int defaultDays) {
        try {
            Node root = Node.parse("body", new String(body, StandardCharsets.UTF_8));
            Mapping mapping = root.mapping();
            int days = mapping.optional("days")
                    .map(node -> node.wholeNumber(1, Trajectory.MAX_DAYS))
                    .orElse(defaultDays);
            ScenarioReader reader = ScenarioReader.forRegion(date).withBaseOf(mapping);
            List<Scenario> scenarios = mapping.optional("scenarios").isPresent()
                    ? reader.read(mapping.allowing("scenarios", "days", "base")
                            .required("scenarios")
                            .items())
                    : reader.read(List.of(root), "days");
            int changes = scenarios.stream()
                    .mapToInt(scenario -> scenario.changes().size())
                    .sum();
            limit(scenarios.size(), "runs", days, MAX_PROJECTED_DAYS);
            limit(changes, "changes", days, MAX_CHANGE_DAYS);
            List<Scenario> onExpected =
                    scenarios.stream().filter(Scenario::onExpected).toList();
            if (onExpected.stream()
                            .mapToInt(scenario -> scenario.changes().size())
                            .sum()
                    > MAX_EXPECTED_CHANGES) {
                throw new UserError(
                        "The limit is " + MAX_EXPECTED_CHANGES + " changes on the expected paths. Split the request.");
            }
            // The first run is the one that the others are compared with.
            boolean allOnExpected = !onExpected.isEmpty() && onExpected.size() == scenarios.size() - 1;
            return new WhatIfRequest(
                    allOnExpected
                            ? Stream.concat(Stream.of(Scenario.EXPECTED), onExpected.stream())
                                    .toList()
                            : scenarios,
                    days);
        } catch (UserError e) {
            throw new Problem(HttpStatus.BAD_REQUEST, String.valueOf(e.getMessage()));
        }
    }

    private static void limit(int count, String what, int days, int most) {
        if ((long) count * days > most) {
            throw new UserError(String.format(
                    Locale.ROOT,
                    "%d %s times %d days make %d; the limit is %d. Ask for fewer days, or split the request.",
                    count,
                    what,
                    days,
                    (long) count * days,
                    most));
        }
    }
}
