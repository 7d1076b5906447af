/** The parts of a region's stored state that follow from its reports. */
@NullMarked
package io.epistream.model.track.internal;

import org.jspecify.annotations.NullMarked;
