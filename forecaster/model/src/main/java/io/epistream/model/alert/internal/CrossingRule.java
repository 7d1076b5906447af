package io.epistream.model.alert.internal;

import io.epistream.model.alert.AlertOption;
import io.epistream.model.alert.AlertRule;
import io.epistream.model.alert.Side;
import io.epistream.model.alert.Watch;
import io.epistream.model.estimate.Uncertain;
import io.epistream.model.series.Cadence;
import io.epistream.model.series.internal.Series;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** When a measure changes sides, for one signal and cadence. A total is the signal's over the last period. */
public record CrossingRule(AlertRule rule, Series series, Cadence cadence) {
    /** The probability of being below the threshold that places a region there when it is too small for an alert. */
    private static final double DWINDLING = 0.6;

    /** Weekly data gives a seventh of the chances to alert, so these replace the defaults there. */
    private static final Map<AlertOption, Double> WEEKLY_DEFAULTS =
            Map.of(AlertOption.CONFIDENCE, 0.68, AlertOption.MIN_WEEKLY_CASES, 10.0, AlertOption.QUIET_DAYS, 21.0);

    public double get(AlertOption option) {
        double value = rule.options().get(option);
        return cadence.rowDays() > 1 && cadence.hasWeeks() && !rule.options().isSet(option)
                ? WEEKLY_DEFAULTS.getOrDefault(option, value)
                : value;
    }

    /** The watch after an estimate. The measure has crossed if the watch's last crossing has changed. */
    public Watch after(@Nullable Watch watch, LocalDate date, Uncertain value, double total) {
        double threshold = get(AlertOption.THRESHOLD);
        Side side = value.value() > threshold ? Side.ABOVE : Side.BELOW;
        if (watch == null || side == watch.side()) {
            return watch == null ? new Watch(side, null) : watch;
        }
        double above = value.probabilityAbove(threshold);
        LocalDate last = watch.lastCrossing();
        if (!isLargeEnough(total)) {
            // An outbreak that dwindles is too small to announce, but the next one must be news.
            // A total of zero may be a pause in reporting.
            return total > 0 && 1 - above >= DWINDLING ? new Watch(Side.BELOW, last) : watch;
        }
        boolean quiet = last != null && ChronoUnit.DAYS.between(last, date) < get(AlertOption.QUIET_DAYS);
        return Math.max(above, 1 - above) >= get(AlertOption.CONFIDENCE) && !quiet ? new Watch(side, date) : watch;
    }

    /** The watch after a day with too few cases to fit. Nothing is spreading, so an outbreak that takes off is news. */
    public Watch withoutSpread(@Nullable Watch watch) {
        return new Watch(Side.BELOW, watch == null ? null : watch.lastCrossing());
    }

    /** A rate does not say how many people it rests on. */
    public boolean isLargeEnough(double total) {
        return !series.countsPeople()
                || total * (cadence.hasWeeks() ? 1 : 7.0 / cadence.phaseDays()) >= get(AlertOption.MIN_WEEKLY_CASES);
    }

    /** Whether a step from one watch to the next was a crossing. */
    public static boolean crossed(@Nullable Watch before, Watch after) {
        return before != null && !Objects.equals(before.lastCrossing(), after.lastCrossing());
    }
}
