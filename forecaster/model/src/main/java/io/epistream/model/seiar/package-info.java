/** SEIAR and SVEIAR. */
@NullMarked
package io.epistream.model.seiar;

import org.jspecify.annotations.NullMarked;
