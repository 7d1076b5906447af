package io.epistream.model.estimate.internal.fitting;

import io.epistream.model.estimate.EstimatorOption;
import io.epistream.model.estimate.Evidence;
import io.epistream.model.estimate.Past;
import io.epistream.model.parameter.Parameters;
import io.epistream.model.series.Cadence;
import io.epistream.model.series.Changes;
import io.epistream.model.series.Period;
import io.epistream.model.series.Report;
import io.epistream.model.series.Reports;
import io.epistream.model.source.internal.nowcast.Completeness;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * What it means that a region's reports have stopped or turned to zero, judged by its own rhythm.
 *
 * @param stale whether the region cannot be estimated for it
 * @param reason as a sentence
 */
public record Silence(boolean stale, String reason) {
    /** The days in which the longest wait between two reports is looked for. */
    private static final int RHYTHM_DAYS = 56;

    /** Null if the region is reporting as usual, or if its zeros have lasted long enough to be believed. */
    public static @Nullable Silence of(Evidence evidence, long daysBehindSource, Parameters<EstimatorOption> options) {
        Period period = evidence.period();
        SeriesContext context = evidence.context();
        Changes reported = FullCounts.of(context.series(), period, Completeness.WHOLE);
        int today = period.lastDay();
        int lastRow = today;
        while (lastRow > 0 && Double.isNaN(reported.on(lastRow))) {
            lastRow--;
        }
        Past past = evidence.until(today, 0);
        int rise = reported.lastRise(today);
        long sinceRise = rise > 0 ? today - rise : (long) past.daysSilent();
        boolean expected = past.levelBeforeSilence() >= Reports.EXPECTED_LEVEL;
        double configured = options.get(EstimatorOption.STALE_AFTER_DAYS);
        double patience = Math.max(configured, context.cadence().longWaitDays());
        long zeros = expected && lastRow > 0 ? sinceRise - (today - lastRow) : 0;
        if (zeros > 0 && daysBehindSource + today - lastRow <= patience) {
            Silence silence = ofZeros(evidence, zeros, period.date(today).minusDays(sinceRise), configured);
            return silence != null && (silence.stale || daysBehindSource + sinceRise <= patience) ? silence : null;
        }
        LocalDate last = period.date(!expected ? today : lastRow > 0 ? lastRow : today - (int) sinceRise);
        return ofMissingRows(last, daysBehindSource + (expected ? sinceRise : 0), patience);
    }

    private static @Nullable Silence ofMissingRows(LocalDate last, long days, double patience) {
        return days <= patience
                ? null
                : new Silence(true, "Nothing has been reported since " + last + ", while the source went on.");
    }

    /** A region is stale once unexpected zeros have lasted a week, and twice its longest recent gap between reports. */
    private static @Nullable Silence ofZeros(Evidence evidence, long days, LocalDate lastRise, double staleAfterDays) {
        SeriesContext context = evidence.context();
        boolean totals = context.series().totals() != null
                && !evidence.period().has(context.series().news());
        if (!totals && days >= context.recentDays()) {
            return null;
        }
        String observed = (totals ? "The total has not risen since " : "Every report has been zero since ") + lastRise;
        int wait = longestWait(evidence.caseReports(), context.cadence());
        double leniency =
                staleAfterDays / EstimatorOption.STALE_AFTER_DAYS.definition().defaultValue();
        double limit = leniency * (context.cadence().rowDays() == 1 ? Math.max(7, 2 * wait) : 0.9 * wait);
        if (days >= limit || days > Math.max(staleAfterDays, context.cadence().longWaitDays())) {
            return new Silence(
                    true, observed + ", which is too sudden to tell an end of the spread from an end of reporting.");
        }
        return days >= 3 && days > wait
                ? new Silence(false, observed + "; those days are taken as not yet reported.")
                : null;
    }

    private static int longestWait(Reports reports, Cadence cadence) {
        return reports.all().stream()
                .filter(report -> report.last() > reports.lastDay() - RHYTHM_DAYS && report.count() > 0)
                .mapToInt(Report::days)
                .max()
                .orElse(cadence.rowDays());
    }
}
