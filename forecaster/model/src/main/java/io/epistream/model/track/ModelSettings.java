package io.epistream.model.track;

import io.epistream.model.alert.AlertRule;
import io.epistream.model.compartment.Rate;
import io.epistream.model.estimate.EstimatorOption;
import io.epistream.model.estimate.Method;
import io.epistream.model.parameter.Parameters;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Everything but the data that a region's results depend on. */
public record ModelSettings(
        Parameters<Rate> rates, Method method, Parameters<EstimatorOption> estimator, AlertRule alerts) {
    public static final ModelSettings DEFAULT = new ModelSettings(
            Parameters.defaults(Rate.class),
            Method.WINDOW,
            Parameters.defaults(EstimatorOption.class),
            AlertRule.DEFAULT);

    /** Raise it when a release changes what fits give: stored fits are then made again. */
    private static final int METHOD_VERSION = 3;

    /** How many rates, and options of the estimator and of the alerts, release 1 had. */
    private static final int FIRST_RATES = 19;

    private static final int FIRST_ESTIMATOR_OPTIONS = 7;

    private static final int FIRST_ALERT_OPTIONS = 4;

    private static volatile @Nullable Spelt lastSpelt;

    private record Spelt(ModelSettings settings, String fingerprint) {
        /** Equal parameters may still differ in which were given. */
        @SuppressWarnings("ReferenceEquality")
        boolean isOf(ModelSettings other) {
            return settings.method == other.method
                    && settings.rates == other.rates
                    && settings.estimator == other.estimator
                    && settings.alerts.options() == other.alerts.options();
        }
    }

    /** A text that is the same exactly when stored fits still hold. Options added since release 1 come last in it. */
    public String fingerprint() {
        // Every refit asks for it, and most regions have the same settings.
        Spelt last = lastSpelt;
        if (last == null || !last.isOf(this)) {
            last = new Spelt(this, spell());
            lastSpelt = last;
        }
        return last.fingerprint;
    }

    private String spell() {
        List<Double> constants = List.copyOf(rates.byKey().values());
        List<Double> fitting = List.copyOf(estimator.byKey().values());
        List<Double> alerting = List.copyOf(alerts.options().byKey().values());
        return METHOD_VERSION + " " + method + " " + constants.subList(0, FIRST_RATES)
                + fitting.subList(0, FIRST_ESTIMATOR_OPTIONS)
                + alerting.subList(0, FIRST_ALERT_OPTIONS)
                + fitting.subList(FIRST_ESTIMATOR_OPTIONS, fitting.size())
                + alerting.subList(FIRST_ALERT_OPTIONS, alerting.size())
                + rates.setToDefault() + estimator.setToDefault()
                + alerts.options().setToDefault() + constants.subList(FIRST_RATES, constants.size());
    }

    /** Whether another fingerprint, of any release, was made under these settings, so that its alert sides hold. */
    static boolean sameSettings(String ours, String other) {
        return ours.startsWith(other.substring(other.indexOf(' ') + 1), ours.indexOf(' ') + 1);
    }
}
