/** The hot loop of fits and projections. */
@NullMarked
package io.epistream.model.compartment.internal;

import org.jspecify.annotations.NullMarked;
