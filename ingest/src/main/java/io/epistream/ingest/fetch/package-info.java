/** Gets files from disk and over HTTP. */
@NullMarked
package io.epistream.ingest.fetch;

import org.jspecify.annotations.NullMarked;
