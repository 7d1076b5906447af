package io.epistream.model.estimate.internal.detection;

import io.epistream.model.compartment.Compartment;
import io.epistream.model.compartment.Rate;
import io.epistream.model.estimate.Evidence;
import io.epistream.model.parameter.Parameters;
import io.epistream.model.source.Disease;
import io.epistream.model.source.SourceTraits;
import java.util.Objects;

/**
 * A region's immunity from day to day. It starts at the share that the user stated, or else, for a disease that returns
 * every year, at the usual one: infections a day × days of immunity.
 */
public final class Immunity {
    /**
     * Days over which a departure from the usual immunity falls by e, beyond waning. Counts become infections through
     * ratios that differ by place and by variant, so a lasting departure says more of those ratios than of immunity.
     */
    private static final double DEPARTURE_MEMORY = 120;

    /** Standard deviations of the log odds of being immune: as worked out from a preset, and as stated or vaccinated. */
    private static final double INFERRED_SD = 0.5;

    private static final double GIVEN_SD = 0.2;

    /** A fit needs somebody to be susceptible. */
    private static final double MAX_STATED = 0.99;

    private final double population;
    private final Parameters<Rate> rates;
    private final Doses doses;
    private final double[] infections;
    private final Immune opening;

    /** In people; 0 where none is assumed. */
    private final double usual;

    /**
     * The immunity over a period.
     *
     * @param infections by day, in people
     * @param earlier the infections that the data's opening totals stand for
     */
    Immunity(
            Evidence evidence,
            double population,
            Parameters<Rate> rates,
            Doses doses,
            double[] infections,
            double earlier) {
        this.population = population;
        this.rates = rates;
        this.doses = doses;
        this.infections = infections;
        Disease disease = evidence.context().traits().disease();
        Double stated = evidence.context().traits().immuneShare();
        double waning = rates.get(Rate.WANING_RATE);
        usual = disease == null || stated != null || waning == 0
                ? 0
                : population * Math.min(disease.yearlyAttackRate() / 365 / waning, 1);
        Infections before = evidence.before().infections();
        if (before == null && stated != null) {
            // The stated share includes whoever was infected or vaccinated before.
            opening = new Immune(0, population * Math.min(stated, MAX_STATED), 0, doses.on(0));
        } else {
            opening = vaccinated(
                    before == null ? new Immune(usual > 0 ? usual : earlier, 0, 0, 0) : before.immune(), 0, 0);
        }
    }

    /** The immune at the end of a day. */
    Immune on(int day) {
        double waning = rates.get(Rate.WANING_RATE);
        double pull = usual > 0 ? 1 / DEPARTURE_MEMORY : 0;
        // x' = infections − χx + pull (usual − x), which settles here without infections.
        double settled = usual > 0 ? usual * pull / (waning + pull) : 0;
        double remains = Math.exp(-waning - pull);
        double statedRemains = Math.exp(-waning);
        Immune now = opening;
        for (int each = 1; each <= day; each++) {
            double infected = Math.max(0, settled + (now.infected() - settled) * remains + infections[each]);
            now = vaccinated(
                    new Immune(infected, now.stated() * statedRemains, now.vaccinated(), now.doses()),
                    each,
                    Math.max(infections[each], 0));
        }
        return now;
    }

    /** V after a day of V' = doses − φFV − wV. */
    private Immune vaccinated(Immune before, int day, double infected) {
        if (!doses.isKnown()) {
            return before;
        }
        double pool = population * (1 - before.removedShare(population));
        double vaccinated = Math.min(before.vaccinated(), pool);
        if (day > 0) {
            double exposed = (1 - rates.get(Rate.VACCINE_EFFICACY)) * vaccinated;
            double breakthroughs = exposed > 0 ? infected * exposed / (pool - vaccinated + exposed) : 0;
            vaccinated = Math.max(vaccinated * Math.exp(-rates.get(Rate.VACCINE_WANING_RATE)) - breakthroughs, 0);
        }
        return new Immune(
                before.infected(),
                before.stated(),
                vaccinated + doses.moved(day, pool - vaccinated, vaccinated),
                before.doses() + doses.on(day));
    }

    /**
     * The standard deviation of log(S + φV), which R0 has on top of Rt's. The paper's rates are taken as given, so with no
     * disease named only what was stated and the doses add to it.
     */
    public static double logSd(double[] state, Parameters<Rate> rates, SourceTraits traits) {
        double vaccinated = state[Compartment.V.index()];
        double removed = 1 - state[Compartment.S.index()] - vaccinated;
        double stated = Math.min(Objects.requireNonNullElse(traits.immuneShare(), 0.0), removed);
        return Math.hypot(
                traits.disease() == null ? 0 : INFERRED_SD * (removed - stated),
                GIVEN_SD * (Math.max(stated, 0) + rates.get(Rate.VACCINE_EFFICACY) * vaccinated));
    }
}
