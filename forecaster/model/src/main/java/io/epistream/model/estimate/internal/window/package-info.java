/** The default estimator: weekly phases of contact and detection, fitted to a moving window. */
@NullMarked
package io.epistream.model.estimate.internal.window;

import org.jspecify.annotations.NullMarked;
