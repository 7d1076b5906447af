/** Reads delimited text as people and spreadsheets save it. */
@NullMarked
package io.epistream.ingest.table;

import org.jspecify.annotations.NullMarked;
