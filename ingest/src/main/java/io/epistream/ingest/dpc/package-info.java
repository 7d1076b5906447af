/** The files of Italy's Dipartimento della Protezione Civile. */
@NullMarked
package io.epistream.ingest.dpc;

import org.jspecify.annotations.NullMarked;
