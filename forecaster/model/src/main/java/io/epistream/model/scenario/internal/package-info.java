/** The band around a projection. */
@NullMarked
package io.epistream.model.scenario.internal;

import org.jspecify.annotations.NullMarked;
