/** The paper's estimator: a few free phases, fitted to active cases. */
@NullMarked
package io.epistream.model.estimate.internal.phases;

import org.jspecify.annotations.NullMarked;
