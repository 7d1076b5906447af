/** Takes stored days and regions back. */
@NullMarked
package io.epistream.ingest.publish.internal;

import org.jspecify.annotations.NullMarked;
