/** What-ifs, and running a model under them. */
@NullMarked
package io.epistream.model.scenario;

import org.jspecify.annotations.NullMarked;
