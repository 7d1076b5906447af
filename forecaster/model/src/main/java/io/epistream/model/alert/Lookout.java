package io.epistream.model.alert;

import io.epistream.model.alert.internal.CrossingRule;
import io.epistream.model.estimate.EstimateBasis;
import io.epistream.model.estimate.Fit;
import io.epistream.model.estimate.RegionEstimate;
import io.epistream.model.estimate.Snapshot;
import io.epistream.model.estimate.Status;
import io.epistream.model.estimate.Uncertain;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** What alerting remembers after an estimate, and the crossings that the estimate showed. */
public record Lookout(Map<Measure, Watch> watches, List<Crossing> crossings) {

    /** With nothing remembered an estimate only sets the sides, so a first load raises nothing about the past. */
    public static Lookout after(Map<Measure, Watch> before, RegionEstimate estimate, AlertRule rule) {
        Map<Measure, Watch> watches = new EnumMap<>(Measure.class);
        watches.putAll(before);
        List<Crossing> crossings = new ArrayList<>();
        Fit fit = estimate.fit();
        EstimateBasis basis = estimate.basis();
        CrossingRule sides = new CrossingRule(rule, basis.signal().series(), basis.cadence());
        for (Measure measure : Measure.values()) {
            Watch last = before.get(measure);
            if (measure == Measure.R0 && !basis.absolute()) {
                watches.remove(measure);
            } else if (estimate.status() == Status.TOO_FEW_CASES && basis.alertable()) {
                watches.put(measure, sides.withoutSpread(last));
            } else if (fit != null && basis.alertable()) {
                Uncertain value = measure == Measure.R0
                        ? fit.snapshot().r0()
                        : fit.snapshot().rt();
                Watch watch = sides.after(last, estimate.date(), value, estimate.weeklyCases());
                if (measure == Measure.R0
                        && CrossingRule.crossed(last, watch)
                        && watch.side() == Side.ABOVE
                        && restsOnImmunity(fit.snapshot(), sides)) {
                    continue;
                }
                watches.put(measure, watch);
                if (CrossingRule.crossed(last, watch) && rule.measures().contains(measure)) {
                    double threshold = sides.get(AlertOption.THRESHOLD);
                    double above = value.probabilityAbove(threshold);
                    crossings.add(new Crossing(
                            estimate.date(), measure, watch.side(), value, Math.max(above, 1 - above), threshold));
                }
            }
        }
        return new Lookout(watches, crossings);
    }

    /** Whether an R0 above 1 may be due to the immunity that was assumed, because the counts are not clearly rising. */
    private static boolean restsOnImmunity(Snapshot snapshot, CrossingRule sides) {
        return snapshot.immunityLogSd() > 0
                && snapshot.rt().probabilityAbove(Math.min(sides.get(AlertOption.THRESHOLD), 1))
                        < sides.get(AlertOption.CONFIDENCE);
    }
}
