/** Keeps local copies of compacted topics free of what was deleted while they were not read. */
@NullMarked
package io.epistream.service.results.internal;

import org.jspecify.annotations.NullMarked;
