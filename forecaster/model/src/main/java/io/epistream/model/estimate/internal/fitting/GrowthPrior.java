package io.epistream.model.estimate.internal.fitting;

/**
 * What other regions and seasons suggest for the growth of infections on the last day.
 *
 * @param mean per day
 * @param sd per day
 */
public record GrowthPrior(double mean, double sd) {}
