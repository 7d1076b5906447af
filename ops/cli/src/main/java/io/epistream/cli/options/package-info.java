/** Options, variables and the settings file. */
@NullMarked
package io.epistream.cli.options;

import org.jspecify.annotations.NullMarked;
