package io.epistream.service.http.internal.trend;

import io.epistream.model.series.Cadence;
import io.epistream.model.series.internal.Series;
import io.epistream.model.series.internal.Vectors;
import io.epistream.schemas.avro.Estimate;
import io.epistream.schemas.avro.HistoryDay;
import io.epistream.schemas.avro.SetAside;
import io.epistream.service.publish.internal.HistoryFields;
import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A region's fitted signal as reported, summed or averaged over the periods of its cadence that end on its last day.
 * Period 0 is the newest. An incomplete report counts as its nowcast; without one, the periods end before it.
 */
final class PeriodTotals {
    final Cadence cadence;
    private final LocalDate end;
    private final double[] totals;
    private final boolean nowcast;

    PeriodTotals(Estimate estimate, List<HistoryDay> history) {
        Series series = Series.named(estimate.getSignal());
        int field = HistoryFields.reported(series);
        Function<HistoryDay, @Nullable Double> reported = day -> (Double) day.get(field);
        cadence = Cadence.named(estimate.getCadence());
        end = lastUsableDay(estimate, history, reported);
        totals = Vectors.unknown(
                history.isEmpty() ? 0 : Math.max(periodOf(history.get(0).getDate()) + 1, 0));
        int[] rows = new int[totals.length];
        boolean anyNowcast = false;
        for (HistoryDay day : history) {
            Double value = reported.apply(day);
            int period = periodOf(day.getDate());
            if (period >= 0 && (value != null || day.getNowcast() != null)) {
                double expected = day.getNowcast() != null ? day.getNowcast() : Objects.requireNonNull(value);
                for (int each = period; each < Math.min(period + periodsPerRow(), totals.length); each++) {
                    double before = rows[each]++ == 0 ? 0 : totals[each];
                    totals[each] =
                            before + (series.isLevel() ? (expected - before) / rows[each] : expected / periodsPerRow());
                }
                anyNowcast |= period == 0 && day.getNowcast() != null;
            }
        }
        nowcast = anyNowcast;
    }

    private static LocalDate lastUsableDay(
            Estimate estimate, List<HistoryDay> history, Function<HistoryDay, @Nullable Double> reported) {
        Set<LocalDate> incomplete = estimate.getSetAside().stream()
                .filter(report -> report.getReason().equals("INCOMPLETE"))
                .map(SetAside::getDate)
                .collect(Collectors.toSet());
        for (int i = history.size() - 1; i >= 0; i--) {
            HistoryDay day = history.get(i);
            if (day.getNowcast() != null || (reported.apply(day) != null && !incomplete.contains(day.getDate()))) {
                return day.getDate();
            }
        }
        return estimate.getDate();
    }

    /** Negative for a day after the last period. */
    int periodOf(LocalDate day) {
        if (day.isAfter(end)) {
            return -1;
        }
        // No period is longer than this, so counting on from here misses none.
        int period = (int) (end.toEpochDay() - day.toEpochDay()) / (cadence.hasWeeks() ? 7 : cadence.rowDays());
        while (!cadence.periodEnd(end, -period - 1).isBefore(day)) {
            period++;
        }
        return period;
    }

    LocalDate lastDayOf(int period) {
        return period == 0 ? end : cadence.periodEnd(end, -period);
    }

    /** NaN for a period without a report. A correction that outweighs its period leaves zero. */
    double total(int period) {
        return period < 0 || period >= totals.length ? Double.NaN : Math.max(totals[period], 0);
    }

    /** A fortnight's report is shared between its weeks. */
    int periodsPerRow() {
        return cadence.hasWeeks() ? Math.max(cadence.rowDays() / 7, 1) : 1;
    }

    int count() {
        return totals.length;
    }

    /** Whether the newest period holds a nowcast. */
    boolean endsInNowcast() {
        return nowcast;
    }
}
