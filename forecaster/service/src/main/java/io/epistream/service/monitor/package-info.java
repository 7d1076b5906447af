/** The forecaster's health and gauges. */
@NullMarked
package io.epistream.service.monitor;

import org.jspecify.annotations.NullMarked;
