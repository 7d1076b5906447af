/** The Kafka Streams application. */
@NullMarked
package io.epistream.service.stream;

import org.jspecify.annotations.NullMarked;
