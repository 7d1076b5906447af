/** The commands that read the sources without Kafka. */
@NullMarked
package io.epistream.cli.offline;

import org.jspecify.annotations.NullMarked;
