/** The results as tables with typed columns and a primary key, and those tables as files. */
@NullMarked
package io.epistream.service.export.internal;

import org.jspecify.annotations.NullMarked;
