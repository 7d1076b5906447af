package io.epistream.model.estimate;

/**
 * All that a fit needs to know of the days before those that it looks at, in people.
 *
 * @param immuneCases the cases so far, each faded at the waning rate
 * @param deaths the deaths so far
 * @param daysSilent the days since cases last rose
 * @param levelBeforeSilence cases per day in the two weeks up to then
 */
public record Past(double immuneCases, double deaths, double daysSilent, double levelBeforeSilence) {}
