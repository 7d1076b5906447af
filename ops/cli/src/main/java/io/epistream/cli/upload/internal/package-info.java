/** Estimates a table that was sent to the API. */
@NullMarked
package io.epistream.cli.upload.internal;

import org.jspecify.annotations.NullMarked;
