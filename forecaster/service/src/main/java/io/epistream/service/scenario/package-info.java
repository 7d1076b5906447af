/** Reads scenarios and their sweeps. */
@NullMarked
package io.epistream.service.scenario;

import org.jspecify.annotations.NullMarked;
