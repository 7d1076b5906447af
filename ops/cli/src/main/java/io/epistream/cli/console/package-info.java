/** What commands print. */
@NullMarked
package io.epistream.cli.console;

import org.jspecify.annotations.NullMarked;
