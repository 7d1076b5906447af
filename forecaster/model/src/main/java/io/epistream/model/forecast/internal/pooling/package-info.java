/** Forecasts each region of a source by one regression over all its regions and seasons. */
@NullMarked
package io.epistream.model.forecast.internal.pooling;

import org.jspecify.annotations.NullMarked;
