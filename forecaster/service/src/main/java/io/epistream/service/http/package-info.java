/** The HTTP API and the web page. */
@NullMarked
package io.epistream.service.http;

import org.jspecify.annotations.NullMarked;
