/** The topics, their Avro serde, and what ingest and the forecaster both need to use Kafka. */
@NullMarked
package io.epistream.schemas;

import org.jspecify.annotations.NullMarked;
