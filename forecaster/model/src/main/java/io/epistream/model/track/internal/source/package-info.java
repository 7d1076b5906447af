/** The stage that sees a whole source: its days and revisions, its nowcast and its pooled forecasts. */
@NullMarked
package io.epistream.model.track.internal.source;

import org.jspecify.annotations.NullMarked;
