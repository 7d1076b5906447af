/** What a region's stored history shows without a fit: its level, its change and its past crossings. */
@NullMarked
package io.epistream.service.http.internal.trend;

import org.jspecify.annotations.NullMarked;
