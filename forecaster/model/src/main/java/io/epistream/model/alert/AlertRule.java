package io.epistream.model.alert;

import io.epistream.model.parameter.Parameters;
import java.util.Set;

/**
 * When to raise an alert.
 *
 * @param measures the measures that raise alerts; none for a region that is not watched
 */
public record AlertRule(Set<Measure> measures, Parameters<AlertOption> options) {
    public static final AlertRule DEFAULT =
            new AlertRule(Set.of(Measure.values()), Parameters.defaults(AlertOption.class));
}
