package io.epistream.model.scenario;

import java.util.ArrayList;
import java.util.List;

/** What a scenario does to contact and to testing, in any of the models, as one run goes on. */
public final class Levers {
    /** The logistic's argument at a share of 99%. */
    private static final double LOGIT_99 = Math.log(99);

    private final Change[] changes;
    private final Change.Strain[] strains;
    private final Change.Detection[] detections;
    /** For each change that is a quarantine, how often it has switched; it is on after an odd number. */
    private final int[] switchCounts;

    private final List<Integer> switchDays = new ArrayList<>();
    private int today;
    private double contactFactor = 1;
    private double testingFactor = 1;

    public Levers(Scenario scenario) {
        changes = scenario.changes().toArray(Change[]::new);
        strains = scenario.all(Change.Strain.class).toArray(Change.Strain[]::new);
        detections = scenario.all(Change.Detection.class).toArray(Change.Detection[]::new);
        switchCounts = new int[changes.length];
    }

    /** Sets the factors that hold for a whole day. */
    public void beginDay(int day) {
        today = day;
        contactFactor = 1;
        testingFactor = 1;
        for (Change change : changes) {
            if (change.days().include(day) && change instanceof Change.Contact contact) {
                contactFactor *= contact.factor();
            } else if (change.days().include(day) && change instanceof Change.Testing testing) {
                testingFactor *= testing.factor();
            }
        }
    }

    /** Decides the day's quarantines, given new cases per day as a fraction of the population. */
    public void decideQuarantine(double newCases) {
        for (int i = 0; i < changes.length; i++) {
            if (changes[i] instanceof Change.Quarantine quarantine
                    && quarantine.days().include(today)) {
                boolean on = switchCounts[i] % 2 == 1;
                int waves = switchCounts[i] / 2;
                if (on
                        ? newCases <= quarantine.offAt()
                        : newCases >= quarantine.onAt() / Math.pow(quarantine.shrink(), waves)) {
                    switchCounts[i]++;
                    switchDays.add(today);
                    on = !on;
                }
                contactFactor *= on ? quarantine.factor() : 1;
            }
        }
    }

    /** What contact is multiplied by at a time within the day. */
    public double contact(double time) {
        double factor = contactFactor;
        for (Change.Strain strain : strains) {
            if (strain.days().include(today)) {
                double progress = (time - strain.days().from()) / strain.takeoverDays();
                factor *= 1 + (strain.factor() - 1) / (1 + Math.exp(LOGIT_99 * (1 - 2 * progress)));
            }
        }
        return factor;
    }

    /** The testing rate at a time within the day, given what it would be without the scenario. */
    public double testing(double time, double unchanged) {
        double rate = unchanged;
        for (Change.Detection detection : detections) {
            if (detection.days().include(today)) {
                double remaining = Math.exp((detection.days().from() - time) / detection.riseDays());
                rate = detection.target() + (rate - detection.target()) * remaining;
            }
        }
        return rate * testingFactor;
    }

    /** The days on which a quarantine began and ended, in turn. */
    public List<Integer> switchDays() {
        return switchDays;
    }
}
