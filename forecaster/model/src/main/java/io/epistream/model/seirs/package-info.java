/** SEIRS without immunity. */
@NullMarked
package io.epistream.model.seirs;

import org.jspecify.annotations.NullMarked;
