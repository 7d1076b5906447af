package io.epistream.service.http.internal.trend;

import io.epistream.schemas.avro.Estimate;
import io.epistream.schemas.avro.HistoryDay;
import io.epistream.schemas.avro.SetAside;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A region's fitted signal as reported, summed over the weeks that end on its last day, or over the months of a monthly
 * series. Period 0 is the newest. An incomplete report counts as its nowcast; without one, the periods end before it.
 */
final class PeriodTotals {
    private final boolean monthly;
    private final LocalDate end;
    private final double[] totals;
    private final boolean nowcast;

    PeriodTotals(Estimate estimate, List<HistoryDay> history) {
        Function<HistoryDay, @Nullable Double> reported = reported(estimate);
        monthly = "monthly".equals(estimate.getCadence());
        end = lastUsableDay(estimate, history, reported);
        totals = new double
                [history.isEmpty() ? 0 : Math.max(periodOf(history.get(0).getDate()) + 1, 0)];
        Arrays.fill(totals, Double.NaN);
        boolean anyNowcast = false;
        for (HistoryDay day : history) {
            Double value = reported.apply(day);
            int period = periodOf(day.getDate());
            if (period >= 0 && (value != null || day.getNowcast() != null)) {
                double expected = day.getNowcast() != null ? day.getNowcast() : Objects.requireNonNull(value);
                totals[period] = Double.isNaN(totals[period]) ? expected : totals[period] + expected;
                anyNowcast |= period == 0 && day.getNowcast() != null;
            }
        }
        nowcast = anyNowcast;
    }

    private static Function<HistoryDay, @Nullable Double> reported(Estimate estimate) {
        return switch (Objects.requireNonNullElse(estimate.getSignal(), "cases")) {
            case "admissions" -> HistoryDay::getReportedAdmissions;
            case "incidence" -> HistoryDay::getReportedIncidence;
            default -> HistoryDay::getReportedCases;
        };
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
        return (int)
                (monthly
                        ? ChronoUnit.MONTHS.between(YearMonth.from(day), YearMonth.from(end))
                        : (end.toEpochDay() - day.toEpochDay()) / 7);
    }

    LocalDate lastDayOf(int period) {
        if (period == 0) {
            return end;
        }
        return monthly ? YearMonth.from(end).minusMonths(period).atEndOfMonth() : end.minusWeeks(period);
    }

    /** NaN for a period without a report. A correction that outweighs its period leaves zero. */
    double total(int period) {
        return period < 0 || period >= totals.length ? Double.NaN : Math.max(totals[period], 0);
    }

    int count() {
        return totals.length;
    }

    boolean isMonthly() {
        return monthly;
    }

    /** Whether the newest period holds a nowcast. */
    boolean endsInNowcast() {
        return nowcast;
    }
}
