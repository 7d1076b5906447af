package io.epistream.model.alert;

import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * What alerting remembers about one measure of one region.
 *
 * @param side the side last reported, or first found
 * @param lastCrossing the date of the last crossing; null if there has been none
 */
public record Watch(Side side, @Nullable LocalDate lastCrossing) {}
