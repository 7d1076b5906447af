/** The submission command: one round's file for a forecast hub. */
@NullMarked
package io.epistream.cli.submission.internal;

import org.jspecify.annotations.NullMarked;
