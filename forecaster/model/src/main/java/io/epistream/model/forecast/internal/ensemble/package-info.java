/** Combines the compartment model's forecasts with the pooled ones, by their records, and keeps the record of the result. */
@NullMarked
package io.epistream.model.forecast.internal.ensemble;

import org.jspecify.annotations.NullMarked;
