/** Pulls the feeds and sends what changed to Kafka. */
@NullMarked
package io.epistream.ingest;

import org.jspecify.annotations.NullMarked;
