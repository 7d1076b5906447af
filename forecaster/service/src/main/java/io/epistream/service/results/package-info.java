/** The committed results that readers are answered from. */
@NullMarked
package io.epistream.service.results;

import org.jspecify.annotations.NullMarked;
