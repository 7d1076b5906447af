/** Scores of forecasts that are not promised to other programs. */
@NullMarked
package io.epistream.model.score.internal;

import org.jspecify.annotations.NullMarked;
