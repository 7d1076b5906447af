/** The main model's compartments, rates and equations. */
@NullMarked
package io.epistream.model.compartment;

import org.jspecify.annotations.NullMarked;
