/** Least squares within bounds. */
@NullMarked
package io.epistream.model.fit;

import org.jspecify.annotations.NullMarked;
