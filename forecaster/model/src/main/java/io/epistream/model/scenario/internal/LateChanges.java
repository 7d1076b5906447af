package io.epistream.model.scenario.internal;

import io.epistream.model.scenario.Scenario;
import java.util.Optional;

/** Finds a scenario's changes that begin too late to show in a run. */
public final class LateChanges {
    private LateChanges() {}

    /** A sentence for the user, if any change starts on or after the last of the days that are run. */
    public static Optional<String> warning(Scenario scenario, int days) {
        return scenario.changes().stream()
                .map(change -> change.days().from())
                .filter(from -> from > 0 && from >= days - 1)
                .min(Integer::compare)
                .map(from -> "the scenario " + scenario.name() + " has a change that starts on day " + from
                        + ", too late to show in the " + days + " days that are run");
    }
}
