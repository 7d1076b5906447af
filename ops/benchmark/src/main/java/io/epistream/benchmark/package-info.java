/** Measures speed and memory beside the peers. */
@NullMarked
package io.epistream.benchmark;

import org.jspecify.annotations.NullMarked;
