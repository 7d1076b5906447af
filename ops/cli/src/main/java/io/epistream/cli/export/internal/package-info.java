/** The export command. */
@NullMarked
package io.epistream.cli.export.internal;

import org.jspecify.annotations.NullMarked;
