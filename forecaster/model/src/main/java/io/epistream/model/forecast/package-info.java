/** Quantile forecasts, one to four weeks ahead. */
@NullMarked
package io.epistream.model.forecast;

import org.jspecify.annotations.NullMarked;
