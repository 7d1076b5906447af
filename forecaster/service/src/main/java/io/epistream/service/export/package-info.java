/** Results as CSV and JSON. */
@NullMarked
package io.epistream.service.export;

import org.jspecify.annotations.NullMarked;
