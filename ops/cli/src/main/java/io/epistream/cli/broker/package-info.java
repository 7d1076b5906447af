/** The embedded Kafka, and the ports and folders that a process claims. */
@NullMarked
package io.epistream.cli.broker;

import org.jspecify.annotations.NullMarked;
