/** Scores forecasts against a flat baseline. */
@NullMarked
package io.epistream.model.score;

import org.jspecify.annotations.NullMarked;
