/** Reported counts, and how days without a report are read. */
@NullMarked
package io.epistream.model.series;

import org.jspecify.annotations.NullMarked;
