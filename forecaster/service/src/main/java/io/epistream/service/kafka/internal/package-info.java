/** Checks and watches the Kafka cluster: its topics' settings, open transactions, and records of a later release. */
@NullMarked
package io.epistream.service.kafka.internal;

import org.jspecify.annotations.NullMarked;
