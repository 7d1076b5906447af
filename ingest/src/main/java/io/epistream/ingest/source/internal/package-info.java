/** Which sources are read, and what is set for each. */
@NullMarked
package io.epistream.ingest.source.internal;

import org.jspecify.annotations.NullMarked;
