/** Copies of the result topics as flat rows, for Kafka Connect and other clients. */
@NullMarked
package io.epistream.service.mirror.internal;

import org.jspecify.annotations.NullMarked;
