/** Converts between the model's types and their Avro records. */
@NullMarked
package io.epistream.service.stream.internal;

import org.jspecify.annotations.NullMarked;
