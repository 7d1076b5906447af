/** The feeds' descriptions, and the choice of sources from the options. */
@NullMarked
package io.epistream.cli.options.internal;

import org.jspecify.annotations.NullMarked;
