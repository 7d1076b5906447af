/** The model's settings for each region. */
@NullMarked
package io.epistream.service.settings;

import org.jspecify.annotations.NullMarked;
