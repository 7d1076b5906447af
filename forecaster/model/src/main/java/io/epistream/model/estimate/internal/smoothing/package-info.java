/** Settles the weekday pattern, the noise and the outliers of reports before the model is fitted to them. */
@NullMarked
package io.epistream.model.estimate.internal.smoothing;

import org.jspecify.annotations.NullMarked;
