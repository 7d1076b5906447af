package io.epistream.model.source.internal.nowcast;

import io.epistream.model.series.Cadence;
import io.epistream.model.series.Changes;
import io.epistream.model.series.Period;
import io.epistream.model.source.GammaDays;
import io.epistream.model.source.SourceTraits;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.distribution.continuous.GammaDistribution;
import org.jspecify.annotations.Nullable;

/** The share of each recent report's final count that is known, and how sure that is. */
public final class Completeness {
    public static final Completeness WHOLE = new Completeness(LocalDate.EPOCH, new double[0], new double[0], 0, null);

    /** A report with less than this is not fitted: it would be mostly the correction. */
    private static final double MIN_SHARE = 0.1;

    /** The error of a correction that is given and not learnt, as its share. */
    private static final double GIVEN_ERROR = 0.25;

    private static final int MAX_DELAY_DAYS = 180;

    private final LocalDate sourceDate;

    /** By days before the source's date: log(final / known), and its standard deviation. */
    private final double[] growth;

    private final double[] sds;
    private final int incompleteDays;
    private final @Nullable DelayChange change;

    private Completeness(
            LocalDate sourceDate, double[] growth, double[] sds, int incompleteDays, @Nullable DelayChange change) {
        this.sourceDate = sourceDate;
        this.growth = growth;
        this.sds = sds;
        this.incompleteDays = incompleteDays;
        this.change = change;
    }

    /**
     * From the source's stated delay if it has one, and otherwise from its revisions.
     *
     * @param tableEnd the day up to which reports had come in, if that is after the source's date
     */
    public static Completeness of(
            SourceTraits traits,
            @Nullable LearntDelay learnt,
            LocalDate sourceDate,
            @Nullable LocalDate tableEnd,
            Cadence cadence) {
        GammaDays stated = traits.reportingDelay();
        if (stated != null) {
            long waited = tableEnd == null ? 0 : Math.max(ChronoUnit.DAYS.between(sourceDate, tableEnd), 0);
            double[] growth = growth(stated, waited, cadence);
            double[] sds =
                    Arrays.stream(growth).map(value -> GIVEN_ERROR * value).toArray();
            return new Completeness(sourceDate, growth, sds, traits.incompleteDays(), null);
        }
        return learnt != null && learnt.sourceDate().equals(sourceDate)
                ? new Completeness(
                        sourceDate,
                        doubles(learnt.growth()),
                        doubles(learnt.sds()),
                        traits.incompleteDays(),
                        learnt.change())
                : new Completeness(sourceDate, new double[0], new double[0], traits.incompleteDays(), null);
    }

    /** A case is in the table by the end of the table's last day if its delay is under its age plus one day. */
    private static double[] growth(GammaDays delay, long waited, Cadence cadence) {
        GammaDistribution distribution = new GammaDistribution(delay.shape(), delay.scale());
        int reach = (int) Math.max(Math.min(delay.mean() + 6 * delay.sd(), MAX_DELAY_DAYS) + 1 - waited, 0);
        double[] known = new double[reach + cadence.rowDays()];
        Arrays.setAll(known, age -> distribution.cumulativeProbability(age + 1.0 + waited));
        return IntStream.range(0, reach)
                .mapToDouble(age -> Arrays.stream(known, age, age + cadence.rowDays())
                        .average()
                        .orElseThrow())
                .map(share -> -Math.log(Math.max(share, 1e-6)))
                .takeWhile(growth -> growth >= LearntDelay.NEGLIGIBLE)
                .toArray();
    }

    private static double[] doubles(List<Float> values) {
        return values.stream().mapToDouble(value -> value).toArray();
    }

    /** A sentence for the estimate while the delay is changing; otherwise null. */
    public @Nullable String caveat() {
        return change == null
                ? null
                : "The reporting delay has been " + (change.longer() ? "longer" : "shorter") + " since about "
                        + change.since() + ". The nowcast follows that, and its intervals are wider meanwhile.";
    }

    private long age(LocalDate date) {
        return sourceDate.toEpochDay() - date.toEpochDay();
    }

    /** The first date that may be incomplete; {@link LocalDate#MAX} if none is. */
    public LocalDate firstIncomplete() {
        int reach = Math.max(growth.length, incompleteDays);
        return reach == 0 ? LocalDate.MAX : sourceDate.minusDays(reach - 1L);
    }

    /** The share of the report on a date that is known. It is above 1 where revisions take cases away. */
    public double share(LocalDate date) {
        long age = age(date);
        return age >= 0 && age < growth.length ? Math.exp(-growth[(int) age]) : 1;
    }

    /** The standard deviation of that share's logarithm, without the counting noise of the cases still to come. */
    public double logSd(LocalDate date) {
        long age = age(date);
        return age >= 0 && age < growth.length ? sds[(int) age] : 0;
    }

    /** Whether the report on a date is too incomplete to be fitted. */
    public boolean isLeftOut(LocalDate date) {
        return (incompleteDays > 0 && age(date) < incompleteDays) || share(date) < MIN_SHARE;
    }

    /** The changes as they are expected to end up; unknown where they are left out. */
    public Changes completed(Changes reported, Period period) {
        if (firstIncomplete().isAfter(period.date(period.lastDay()))) {
            return reported;
        }
        double[] shares = new double[period.lastDay() + 1];
        Arrays.fill(shares, 1);
        for (int day = Math.max(period.day(firstIncomplete()), 0); day < shares.length; day++) {
            LocalDate date = period.date(day);
            shares[day] = isLeftOut(date) ? Double.NaN : share(date);
        }
        return reported.dividedBy(shares);
    }
}
