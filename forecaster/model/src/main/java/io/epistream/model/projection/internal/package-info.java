/** The expected projection: what a source's past says of its seasons, the paths that follow, and what-ifs on them. */
@NullMarked
package io.epistream.model.projection.internal;

import org.jspecify.annotations.NullMarked;
