package io.epistream.model.estimate;

/**
 * The fitted model on one day of the past.
 *
 * @param cases people diagnosed on the day, free of the weekday pattern
 * @param deaths deaths on the day
 * @param beta the contact rate, per day
 * @param epsilon the testing rate, per day
 */
public record FittedDay(double cases, double deaths, Uncertain r0, Uncertain rt, double beta, double epsilon) {}
