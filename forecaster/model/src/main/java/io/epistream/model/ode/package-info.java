/** Rates that change in phases, and the solver that all models share. */
@NullMarked
package io.epistream.model.ode;

import org.jspecify.annotations.NullMarked;
