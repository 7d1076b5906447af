/** The papers' own fits. */
@NullMarked
package io.epistream.model.study;

import org.jspecify.annotations.NullMarked;
