/** Turns the model's results into the topics' records. */
@NullMarked
package io.epistream.service.publish;

import org.jspecify.annotations.NullMarked;
