package io.epistream.model.estimate;

import io.epistream.model.estimate.internal.detection.Infections;
import org.jspecify.annotations.Nullable;

/**
 * All that a fit needs to know of the days before those that it looks at, in people.
 *
 * @param immuneCases the cases so far, each faded at the waning rate
 * @param deaths the deaths so far
 * @param daysSilent the days since cases last rose
 * @param levelBeforeSilence cases per day in the two weeks up to then
 * @param infections those behind the cases and deaths so far; null to work them out from the totals above
 */
public record Past(
        double immuneCases,
        double deaths,
        double daysSilent,
        double levelBeforeSilence,
        @Nullable Infections infections) {
    public Past(double immuneCases, double deaths, double daysSilent, double levelBeforeSilence) {
        this(immuneCases, deaths, daysSilent, levelBeforeSilence, null);
    }

    public Past with(@Nullable Infections counted) {
        return new Past(immuneCases, deaths, daysSilent, levelBeforeSilence, counted);
    }
}
