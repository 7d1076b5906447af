/** The rule that both the alerts and the crossings of the past follow. */
@NullMarked
package io.epistream.model.alert.internal;

import org.jspecify.annotations.NullMarked;
