/** A user's own table. */
@NullMarked
package io.epistream.ingest.csv;

import org.jspecify.annotations.NullMarked;
