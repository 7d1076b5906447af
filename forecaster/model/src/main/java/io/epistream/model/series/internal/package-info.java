/** The declaration of each series that a source can report. */
@NullMarked
package io.epistream.model.series.internal;

import org.jspecify.annotations.NullMarked;
