package io.epistream.model.alert;

import io.epistream.model.estimate.Uncertain;
import java.time.LocalDate;

/**
 * A measure moved to the other side of its threshold. A region has at most one for each measure and date.
 *
 * @param probability that the measure is on the new side
 */
public record Crossing(
        LocalDate date, Measure measure, Side side, Uncertain value, double probability, double threshold) {}
