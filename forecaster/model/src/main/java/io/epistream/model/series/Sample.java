package io.epistream.model.series;

/**
 * One site's measurement of wastewater on one day.
 *
 * @param site empty if the source names none
 * @param value in the source's own unit; for a non-detect, the limit if it is known, and otherwise 0
 */
public record Sample(String site, double value, boolean belowLimit) {}
