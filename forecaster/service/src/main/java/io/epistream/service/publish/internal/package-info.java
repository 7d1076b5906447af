/** Converts what records say about a source. */
@NullMarked
package io.epistream.service.publish.internal;

import org.jspecify.annotations.NullMarked;
