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
import org.hipparchus.distribution.continuous.GammaDistribution;

/** The share of each recent report's final count that is known, and how sure that is. */
public final class Completeness {
    public static final Completeness WHOLE =
            new Completeness(LocalDate.EPOCH, new double[0], new double[0], new double[0], 0);

    /** A report with less than this is not fitted: it would be mostly the correction. */
    private static final double MIN_SHARE = 0.1;

    /** In logarithms. Smaller corrections are rounding, or a few cases moved. */
    private static final double NEGLIGIBLE = 0.002;

    /** The error of a correction that is given and not learnt, and a region's departure from its source's, as its share. */
    private static final double GIVEN_ERROR = 0.25;

    private static final double REGIONAL_DEPARTURE = 0.35;

    private static final int MAX_DELAY_DAYS = 180;

    private final LocalDate sourceDate;

    /** By days before the source's date: log(final / known), and its standard deviation. */
    private final double[] growth;

    private final double[] sds;
    private final int incompleteDays;
    /** The growth of the whole source's counts. */
    private final double[] sourceGrowth;

    private Completeness(
            LocalDate sourceDate, double[] growth, double[] sds, double[] sourceGrowth, int incompleteDays) {
        this.sourceDate = sourceDate;
        int reach = growth.length;
        while (reach > 0 && Math.abs(growth[reach - 1]) < NEGLIGIBLE) {
            reach--;
        }
        this.growth = Arrays.copyOf(growth, reach);
        this.sds = sds;
        this.incompleteDays = incompleteDays;
        this.sourceGrowth = sourceGrowth;
    }

    /** From the source's stated delay if it has one, and otherwise from its revisions. */
    public static Completeness of(SourceTraits traits, RevisionRecord record, LocalDate sourceDate, Cadence cadence) {
        GammaDays delay = traits.reportingDelay();
        if (delay != null) {
            return given(delay, sourceDate, cadence, traits.incompleteDays());
        }
        List<Publication> publications = record.publications();
        return record.showsRevisions()
                        && publications
                                .get(publications.size() - 1)
                                .sourceDate()
                                .equals(sourceDate)
                ? learnt(publications, sourceDate, traits.incompleteDays())
                : new Completeness(sourceDate, new double[0], new double[0], new double[0], traits.incompleteDays());
    }

    /** A case is in the table by the end of the source's last day if its delay is under its age plus one day. */
    private static Completeness given(GammaDays delay, LocalDate sourceDate, Cadence cadence, int incompleteDays) {
        GammaDistribution distribution = new GammaDistribution(delay.shape(), delay.scale());
        int reach = (int) Math.min(delay.mean() + 6 * delay.sd(), MAX_DELAY_DAYS) + 1;
        double[] known = new double[reach + cadence.rowDays()];
        Arrays.setAll(known, age -> distribution.cumulativeProbability(age + 1));
        double[] growth = new double[reach];
        Arrays.setAll(
                growth,
                age -> -Math.log(Math.max(
                        Arrays.stream(known, age, age + cadence.rowDays())
                                .average()
                                .orElseThrow(),
                        1e-6)));
        return new Completeness(
                sourceDate,
                growth,
                Arrays.stream(growth).map(value -> GIVEN_ERROR * value).toArray(),
                growth,
                incompleteDays);
    }

    /** The region's own growth and its source's, each weighted by its precision. */
    private static Completeness learnt(List<Publication> publications, LocalDate sourceDate, int incompleteDays) {
        int step = publications.get(0).step();
        ChainLadder own = new ChainLadder(publications, Publication::region);
        ChainLadder all = new ChainLadder(publications, Publication::source);
        double[] growth = new double[own.growth.length * step];
        double[] sds = new double[growth.length];
        double[] sourceGrowth = new double[growth.length];
        for (int age = 0; age < own.growth.length; age++) {
            double departure = square(REGIONAL_DEPARTURE * all.growth[age]) + square(NEGLIGIBLE);
            // Among a few cases, no revision so far may be chance.
            double counting = Math.abs(all.growth[age]) / (own.counts[age] + 1);
            double ownVariance = (square(own.scatter[age]) + counting) / own.samples[age];
            double weight =
                    own.samples[age] == 0 ? 0 : all.samples[age] == 0 ? 1 : departure / (departure + ownVariance);
            int days = (int) ChronoUnit.DAYS.between(Publication.dateOf(sourceDate, step, age), sourceDate);
            growth[days] = weight * own.growth[age] + (1 - weight) * all.growth[age];
            sourceGrowth[days] = all.growth[age];
            double scatter = Math.max(all.scatter[age], weight * own.scatter[age]);
            sds[days] = Math.sqrt(square(scatter) + (1 - weight) * departure);
        }
        return new Completeness(sourceDate, growth, sds, sourceGrowth, incompleteDays);
    }

    private static double square(double value) {
        return value * value;
    }

    private long age(LocalDate date) {
        return sourceDate.toEpochDay() - date.toEpochDay();
    }

    /** The share known of a date's report, summed over the whole source. */
    public double sourceShare(LocalDate date) {
        long age = age(date);
        return age >= 0 && age < sourceGrowth.length ? Math.exp(-sourceGrowth[(int) age]) : 1;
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
