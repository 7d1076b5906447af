/** What the API asks of a table reader, which this module does not depend on. */
@NullMarked
package io.epistream.service.http.internal.upload;

import org.jspecify.annotations.NullMarked;
