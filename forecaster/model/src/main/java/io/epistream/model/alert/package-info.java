/** Decides when a reproduction number has crossed its threshold. */
@NullMarked
package io.epistream.model.alert;

import org.jspecify.annotations.NullMarked;
