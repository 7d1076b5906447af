/** Works out which columns of anyone's table hold what, and reads its rows into regions. */
@NullMarked
package io.epistream.ingest.layout.internal;

import org.jspecify.annotations.NullMarked;
