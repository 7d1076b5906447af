package io.epistream.service.http.internal.trend;

import io.epistream.model.alert.AlertOption;
import io.epistream.model.alert.AlertRule;
import io.epistream.model.alert.Measure;
import io.epistream.model.alert.Watch;
import io.epistream.model.alert.internal.CrossingRule;
import io.epistream.model.estimate.Uncertain;
import io.epistream.model.series.internal.Series;
import io.epistream.schemas.avro.Alert;
import io.epistream.schemas.avro.AlertDirection;
import io.epistream.schemas.avro.AlertMeasure;
import io.epistream.schemas.avro.Estimate;
import io.epistream.schemas.avro.HistoryDay;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;

/** Finds the crossings in a region's history, by the rule of its alerts. */
final class PastCrossings {
    /** An alert rests on the fit of its own day, which can be sure of a turn this long before the history is. */
    private static final int ALERT_LEAD_DAYS = 21;

    private PastCrossings() {}

    /** In order of measure, then date. */
    static List<PastCrossing> find(Estimate estimate, List<HistoryDay> history, PeriodTotals totals, AlertRule rule) {
        List<PastCrossing> crossings = new ArrayList<>();
        for (Measure measure : Measure.values()) {
            if (rule.measures().contains(measure)) {
                crossings.addAll(find(estimate, history, totals, rule, AlertMeasure.valueOf(measure.name())));
            }
        }
        return crossings;
    }

    private static List<PastCrossing> find(
            Estimate estimate, List<HistoryDay> history, PeriodTotals totals, AlertRule rule, AlertMeasure measure) {
        CrossingRule sides = new CrossingRule(rule, Series.named(estimate.getSignal()), totals.cadence);
        boolean rt = measure == AlertMeasure.RT;
        List<PastCrossing> crossings = new ArrayList<>();
        Watch watch = null;
        for (HistoryDay day : history) {
            Float value = rt ? day.getRt() : day.getR0();
            Float upper = rt ? day.getRtUpper() : day.getR0Upper();
            double total = totals.total(totals.periodOf(day.getDate()));
            if (value == null || upper == null) {
                // Zeros may be a pause in reporting, but a few cases show that little is spreading.
                boolean few = total > 0 ? !sides.isLargeEnough(total) : total == 0 && watch == null;
                watch = few ? sides.withoutSpread(watch) : watch;
                continue;
            }
            Uncertain number = Uncertain.withUpper(value, upper);
            Watch before = watch;
            watch = sides.after(before, day.getDate(), number, total);
            if (CrossingRule.crossed(before, watch)) {
                crossings.add(new PastCrossing(
                        estimate.getRegion(),
                        estimate.getName(),
                        day.getDate(),
                        measure,
                        AlertDirection.valueOf(watch.side().name()),
                        value,
                        (float) number.lower(),
                        upper,
                        sides.get(AlertOption.THRESHOLD)));
            }
        }
        return crossings;
    }

    /** Those of a region's crossings, as {@link #find} orders them, that none of its alerts reported. */
    static List<PastCrossing> withoutAlert(List<PastCrossing> crossings, List<Alert> alerts) {
        List<PastCrossing> unsent = new ArrayList<>();
        for (int i = 0; i < crossings.size(); i++) {
            PastCrossing crossing = crossings.get(i);
            LocalDate from = crossing.date().minusDays(ALERT_LEAD_DAYS);
            // A late alert still reports this crossing, until the measure next crosses the same way.
            LocalDate until = crossings.subList(i + 1, crossings.size()).stream()
                    .filter(later -> later.measure() == crossing.measure() && later.direction() == crossing.direction())
                    .findFirst()
                    .map(later -> later.date().minusDays(ALERT_LEAD_DAYS))
                    .orElse(LocalDate.MAX);
            if (alerts.stream()
                    .noneMatch(alert -> alert.getMeasure() == crossing.measure()
                            && alert.getDirection() == crossing.direction()
                            && !alert.getDate().isBefore(from)
                            && alert.getDate().isBefore(until))) {
                unsent.add(crossing);
            }
        }
        return unsent;
    }
}
