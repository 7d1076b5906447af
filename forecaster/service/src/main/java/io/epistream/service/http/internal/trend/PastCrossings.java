package io.epistream.service.http.internal.trend;

import io.epistream.model.alert.AlertOption;
import io.epistream.model.alert.AlertRule;
import io.epistream.model.alert.Measure;
import io.epistream.model.estimate.Uncertain;
import io.epistream.schemas.avro.Alert;
import io.epistream.schemas.avro.AlertDirection;
import io.epistream.schemas.avro.AlertMeasure;
import io.epistream.schemas.avro.Estimate;
import io.epistream.schemas.avro.HistoryDay;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;

/** Finds the crossings in a region's history, by the threshold, confidence, least count and quiet days of its alerts. */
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
        double threshold = rule.options().get(AlertOption.THRESHOLD);
        double confidence = rule.options().get(AlertOption.CONFIDENCE);
        double quietDays = rule.options().get(AlertOption.QUIET_DAYS);
        // A rate says nothing about the number of people behind it.
        double least = "incidence".equals(estimate.getSignal())
                ? 0
                : rule.options().get(AlertOption.MIN_WEEKLY_CASES) * (totals.isMonthly() ? 30.4 / 7 : 1);
        boolean rt = measure == AlertMeasure.RT;
        List<PastCrossing> crossings = new ArrayList<>();
        AlertDirection side = null;
        LocalDate last = null;
        for (HistoryDay day : history) {
            Float value = rt ? day.getRt() : day.getR0();
            Float upper = rt ? day.getRtUpper() : day.getR0Upper();
            double total = totals.total(totals.periodOf(day.getDate()));
            if (value == null || upper == null) {
                // With too few cases to fit nothing is spreading, so the next outbreak is a crossing.
                side = total < least ? AlertDirection.BELOW : side;
                continue;
            }
            AlertDirection now = value > threshold ? AlertDirection.ABOVE : AlertDirection.BELOW;
            if (side == null || now == side) {
                side = now;
                continue;
            }
            Uncertain number = Uncertain.withUpper(value, upper);
            double above = number.probabilityAbove(threshold);
            boolean quiet = last != null && ChronoUnit.DAYS.between(last, day.getDate()) < quietDays;
            if (Math.max(above, 1 - above) >= confidence && total >= least && !quiet) {
                side = now;
                last = day.getDate();
                crossings.add(new PastCrossing(
                        estimate.getRegion(),
                        estimate.getName(),
                        last,
                        measure,
                        now,
                        value,
                        (float) number.lower(),
                        upper,
                        threshold));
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
