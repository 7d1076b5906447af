package io.epistream.model.forecast.internal.pooling;

import static io.epistream.model.forecast.internal.pooling.PooledRegression.HORIZONS;

import java.util.ArrayList;
import java.util.List;

/**
 * Makes the newest forecast again with the last weeks scaled up. Only the forecaster knows how incomplete they are,
 * and it corrects the forecast by interpolating between these results.
 */
final class RevisionResponses {
    /** The most weeks that are revised. */
    static final int WEEKS = 4;

    /** A usual revision, and one of a week that is about half in. */
    private static final float[] LOG_FACTORS = {0.15f, 0.6f};

    private final DesignWeek design;
    private final HorizonModel[] models;

    /** The source as it stands, then a week before, and so on. */
    private final List<SourceTrend> recent;

    private final List<Revision> revisions = new ArrayList<>();

    /** The source after its last weeks were scaled, and those weeks' reports, oldest first. */
    private record Revision(float logFactor, SourceTrend source, List<double[]> reports) {}

    RevisionResponses(WeeklyPanel panel, List<SourceTrend> recent, DesignWeek design, HorizonModel[] models) {
        this.recent = recent;
        this.design = design;
        this.models = models;
        for (int weeks = 1; weeks <= WEEKS; weeks++) {
            for (float logFactor : LOG_FACTORS) {
                List<double[]> reports = new ArrayList<>();
                SourceTrend source = recent.get(weeks);
                for (int age = weeks - 1; age >= 0; age--) {
                    double[] logs = panel.logs(panel.weeks() - 1 - age, Math.exp(logFactor));
                    reports.add(logs);
                    source = source.next(logs, age == 0);
                }
                revisions.add(new Revision(logFactor, source, reports));
            }
        }
    }

    List<PooledOutlook.Response> of(int region) {
        SourceTrend today = recent.get(0);
        double[] unrevised = results(region, today.region(region), today);
        List<PooledOutlook.Response> responses = new ArrayList<>();
        for (Revision revision : revisions) {
            int weeks = revision.reports.size();
            RegionTrend alone = recent.get(weeks).region(region);
            for (int age = weeks - 1; age >= 0; age--) {
                alone = alone.next(revision.reports.get(weeks - 1 - age)[region], today.growth(age), age == 0);
            }
            for (boolean wholeSource : new boolean[] {true, false}) {
                double[] revised = wholeSource
                        ? results(region, revision.source.region(region), revision.source)
                        : results(region, alone, today);
                responses.add(new PooledOutlook.Response(
                        wholeSource,
                        weeks,
                        revision.logFactor,
                        PooledOutlook.floats(HORIZONS, ahead -> revised[ahead] - unrevised[ahead]),
                        (float) (revised[HORIZONS] - unrevised[HORIZONS])));
            }
        }
        return responses;
    }

    /** The medians, and then the growth. */
    private double[] results(int region, RegionTrend own, SourceTrend source) {
        double[][] rows = design.rows(region, own, source);
        double[] results = new double[HORIZONS + 1];
        for (int ahead = 0; ahead < HORIZONS; ahead++) {
            results[ahead] = models[ahead].median(rows[ahead], own);
        }
        results[HORIZONS] = CurrentGrowth.mean(own, source, results[0]);
        return results;
    }
}
