/** The command that takes stored data back. */
@NullMarked
package io.epistream.cli.withdraw.internal;

import org.jspecify.annotations.NullMarked;
