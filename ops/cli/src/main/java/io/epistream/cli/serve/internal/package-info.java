/** The options that turn mirrors on. */
@NullMarked
package io.epistream.cli.serve.internal;

import org.jspecify.annotations.NullMarked;
