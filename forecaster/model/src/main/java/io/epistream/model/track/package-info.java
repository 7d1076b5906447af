/** A region's state, and the function that takes it from one piece of news to the next. */
@NullMarked
package io.epistream.model.track;

import org.jspecify.annotations.NullMarked;
