package io.epistream.model.source;

import java.util.Locale;
import java.util.stream.Stream;

/** The presets. A number is assumed unless a comment here, or the manual's page on the model, gives its source. */
@SuppressWarnings("ImmutableEnumChecker") // the records hold only numbers
public enum Disease {
    /** Omicron and its descendants. */
    COVID(new GammaDays(3.0, 1.8), new Shares(0.1, 0.005, 0.0015, 0.001), new Protection(250, 0.5, 0.5, 200)),
    /** About 8.3% of people fall ill in a season (Tokars and others 2018), taken as three fifths of those infected. */
    INFLUENZA(new GammaDays(3.2, 1.6), new Shares(0.02, 0.007, 0.001, 0.0004), new Protection(500, 0.14, 0.4, 250)),
    RSV(new GammaDays(7.5, 2.1), new Shares(0.02, 0.005, 0.00075, 0.0003), new Protection(250, 0.15, 0.6, 730)),
    MEASLES(new GammaDays(11.7, 2.0), new Shares(0.5, 0.2, 0.04, 0.03), Protection.lasting(0.97)),
    MPOX(new GammaDays(8.5, 5.0), new Shares(0.6, 0.1, 0.04, 0.03), Protection.lasting(0.8)),
    /** Its fatality is that of known cases, so the infections that it counts are nearly all known ones. */
    EBOLA(new GammaDays(15.3, 9.3), new Shares(0.95, 0.7, 0.8, 0.708), Protection.lasting(0.9));

    private record Shares(double detected, double admitted, double critical, double fatal) {}

    private record Protection(
            double immunityDays, double yearlyAttackRate, double vaccineEfficacy, double vaccineDays) {
        static Protection lasting(double vaccineEfficacy) {
            return new Protection(Double.POSITIVE_INFINITY, 0, vaccineEfficacy, Double.POSITIVE_INFINITY);
        }
    }

    private final GammaDays generationTime;
    private final Shares shares;
    private final Protection protection;

    Disease(GammaDays generationTime, Shares shares, Protection protection) {
        this.generationTime = generationTime;
        this.shares = shares;
        this.protection = protection;
    }

    /** The preset with this {@link #label}. Any other is an {@link IllegalArgumentException} fit to show. */
    public static Disease named(String label) {
        return Stream.of(values())
                .filter(disease -> disease.label().equalsIgnoreCase(label))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("the disease " + label + " has no preset"));
    }

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    public GammaDays generationTime() {
        return generationTime;
    }

    /** Reported cases for each infection, unless the reports show otherwise. */
    public double detectedShare() {
        return shares.detected;
    }

    /** Reported admissions for each infection. */
    public double admissionRatio() {
        return shares.admitted;
    }

    /** People who become critical for each infection. They include all who die. */
    public double criticalRatio() {
        return shares.critical;
    }

    /** Deaths for each infection. */
    public double fatalityRatio() {
        return shares.fatal;
    }

    /** χ: the rate at which the recovered become susceptible again, per day. */
    public double waningRate() {
        return 1 / protection.immunityDays;
    }

    /** Infections for each inhabitant in a usual year; 0 for a disease that does not return every year. */
    public double yearlyAttackRate() {
        return protection.yearlyAttackRate;
    }

    /** The share of infections that a completed course of its vaccine prevents. */
    public double vaccineEfficacy() {
        return protection.vaccineEfficacy;
    }

    /** The rate at which the vaccinated become susceptible again, per day. */
    public double vaccineWaningRate() {
        return 1 / protection.vaccineDays;
    }
}
