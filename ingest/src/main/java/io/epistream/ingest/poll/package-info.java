/** Polls the feeds on a schedule. */
@NullMarked
package io.epistream.ingest.poll;

import org.jspecify.annotations.NullMarked;
