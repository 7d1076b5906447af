/** Puts together what several tables say about the same regions. */
@NullMarked
package io.epistream.ingest.feed.internal;

import org.jspecify.annotations.NullMarked;
