/** How a disease's generation time, and the share of its infections that is detected, set the model's rates. */
@NullMarked
package io.epistream.model.estimate.internal.disease;

import org.jspecify.annotations.NullMarked;
