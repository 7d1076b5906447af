package io.epistream.model.estimate.internal.detection;

import io.epistream.model.compartment.Compartment;
import io.epistream.model.estimate.Evidence;
import io.epistream.model.series.Changes;
import io.epistream.model.series.Count;
import io.epistream.model.series.Period;
import io.epistream.model.series.internal.Series;
import java.util.Arrays;

/** A region's completed courses of a vaccine, by day. */
public final class Doses {
    public static final Doses NONE = new Doses(new double[0], 0);

    /** In people. Day 0 has those that a total includes from before its first row. */
    private final double[] daily;

    private final double population;

    private Doses(double[] daily, double population) {
        this.daily = daily;
        this.population = population;
    }

    /** Those of a period. They are {@link #isKnown known} from the first report on, also once reports have ended. */
    public static Doses of(Evidence evidence, double population) {
        Period period = evidence.period();
        Infections before = evidence.before().infections();
        double counted = before == null ? 0 : before.immune().doses();
        if (!period.has(Series.DOSES) && counted == 0) {
            return NONE;
        }
        Changes changes = period.changes(Series.DOSES);
        double[] totals = period.values(Count.TOTAL_VACCINATED);
        double[] daily = new double[period.lastDay() + 1];
        boolean totalSeen = false;
        for (int day = 1; day < daily.length; day++) {
            double change = changes.on(day);
            if (!Double.isNaN(change)) {
                // A total that more than halves is a new season's. A smaller fall is a correction.
                double courses = totals[day] < -change ? totals[day] : change;
                int span = Math.max(Math.min(changes.span(day), day), 1);
                Arrays.fill(daily, day - span + 1, day + 1, courses / span);
                counted += courses;
            }
            if (!totalSeen && totals[day] > 0 && !changes.excursions().containsKey(day)) {
                daily[0] = Math.max(totals[day] - counted, 0);
                totalSeen = true;
            }
        }
        return new Doses(daily, population);
    }

    public boolean isKnown() {
        return daily.length > 0;
    }

    /** In people. */
    double on(int day) {
        return isKnown() ? daily[day] : 0;
    }

    /** Moves a day's vaccinated from S to V. */
    public void give(double[] state, int day) {
        if (isKnown()) {
            double moved = moved(day, state[Compartment.S.index()], state[Compartment.V.index()]);
            state[Compartment.S.index()] -= moved;
            state[Compartment.V.index()] += moved;
        }
    }

    /** The flow from S to V, in their unit. Doses also go to people who are immune already, and add nothing there. */
    double moved(int day, double susceptible, double vaccinated) {
        return Math.max(-vaccinated, Math.min(on(day) / population * (susceptible + vaccinated), susceptible));
    }
}
