package io.epistream.model.track;

import io.epistream.model.alert.AlertRule;
import io.epistream.model.compartment.Rate;
import io.epistream.model.estimate.EstimatorOption;
import io.epistream.model.estimate.Method;
import io.epistream.model.parameter.Parameters;

/** Everything but the data that a region's results depend on. */
public record ModelSettings(
        Parameters<Rate> rates, Method method, Parameters<EstimatorOption> estimator, AlertRule alerts) {
    public static final ModelSettings DEFAULT = new ModelSettings(
            Parameters.defaults(Rate.class),
            Method.WINDOW,
            Parameters.defaults(EstimatorOption.class),
            AlertRule.DEFAULT);

    /** Raise it when a release changes what fits give, or how they are packed: stored fits are then made again. */
    private static final int METHOD_VERSION = 1;

    /** A text that is the same exactly when stored fits and alert sides still hold. */
    public String fingerprint() {
        return METHOD_VERSION + " " + method + " " + rates.byKey().values()
                + estimator.byKey().values() + alerts.options().byKey().values();
    }
}
