/** Turns a file of any supported format into columns of text, and reads numbers and dates from text. */
@NullMarked
package io.epistream.ingest.table.internal;

import org.jspecify.annotations.NullMarked;
