/** Sends alerts to webhooks, Slack, Teams and mailboxes. */
@NullMarked
package io.epistream.service.delivery;

import org.jspecify.annotations.NullMarked;
