/** The JHU CSSE time series. */
@NullMarked
package io.epistream.ingest.jhu;

import org.jspecify.annotations.NullMarked;
