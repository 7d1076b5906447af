/** The commands that use Kafka. */
@NullMarked
package io.epistream.cli.serve;

import org.jspecify.annotations.NullMarked;
