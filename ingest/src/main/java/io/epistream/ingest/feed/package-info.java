/** What any feed gives, and what of it is news. */
@NullMarked
package io.epistream.ingest.feed;

import org.jspecify.annotations.NullMarked;
