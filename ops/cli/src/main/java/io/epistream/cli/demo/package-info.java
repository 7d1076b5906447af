/** The demo and its simulated outbreak. */
@NullMarked
package io.epistream.cli.demo;

import org.jspecify.annotations.NullMarked;
