/** Numbers that users set by name. */
@NullMarked
package io.epistream.model.parameter;

import org.jspecify.annotations.NullMarked;
