/** The commands that run and fit study files. */
@NullMarked
package io.epistream.cli.study;

import org.jspecify.annotations.NullMarked;
