/** Forecasts the week and the height of a season's peak. */
@NullMarked
package io.epistream.model.forecast.internal.peak;

import org.jspecify.annotations.NullMarked;
