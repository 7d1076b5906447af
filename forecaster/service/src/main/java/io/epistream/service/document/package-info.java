/** YAML and JSON, with errors that name the line. */
@NullMarked
package io.epistream.service.document;

import org.jspecify.annotations.NullMarked;
