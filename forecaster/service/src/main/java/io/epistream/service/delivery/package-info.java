/** Sends alerts to webhooks and Slack. */
@NullMarked
package io.epistream.service.delivery;

import org.jspecify.annotations.NullMarked;
