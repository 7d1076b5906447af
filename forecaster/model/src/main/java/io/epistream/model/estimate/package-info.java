/** Fits the model to a region's recent reports. */
@NullMarked
package io.epistream.model.estimate;

import org.jspecify.annotations.NullMarked;
