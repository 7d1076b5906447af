/** The epistream command. */
@NullMarked
package io.epistream.cli;

import org.jspecify.annotations.NullMarked;
