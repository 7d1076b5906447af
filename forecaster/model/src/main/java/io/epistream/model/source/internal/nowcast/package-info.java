/** How complete the newest reports are. */
@NullMarked
package io.epistream.model.source.internal.nowcast;

import org.jspecify.annotations.NullMarked;
