/** Sends news to the observations topic, exactly once. */
@NullMarked
package io.epistream.ingest.publish;

import org.jspecify.annotations.NullMarked;
