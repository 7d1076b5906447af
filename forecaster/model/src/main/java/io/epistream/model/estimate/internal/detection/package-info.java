/** What tests, admissions and deaths say about the share of infections that is detected. */
@NullMarked
package io.epistream.model.estimate.internal.detection;

import org.jspecify.annotations.NullMarked;
