package io.epistream.service.delivery;

import io.epistream.schemas.UserError;
import io.epistream.schemas.internal.http.Proxies;
import java.net.URI;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A header that the user adds to webhooks. Its value is a secret.
 *
 * @param receiver the one receiver that gets it; null for every webhook
 */
record WebhookHeader(@Nullable String receiver, String name, String value) {

    private static final Pattern FORM = Pattern.compile("(?:(" + Receiver.NAME + ")=)?([A-Za-z0-9_-]+):(.*)");

    @SuppressWarnings("UnusedException") // its message holds the value
    static WebhookHeader parse(String text) {
        Matcher form = FORM.matcher(text);
        if (!form.matches()) {
            throw new UserError("--webhook-header must be 'Header: value', or 'NAME=Header: value' for one webhook");
        }
        WebhookHeader header =
                new WebhookHeader(form.group(1), form.group(2), form.group(3).strip());
        try {
            Proxies.of(Map.of()).request(URI.create("http://localhost")).header(header.name, header.value);
        } catch (IllegalArgumentException e) {
            throw new UserError("--webhook-header " + header.name
                    + " is set by HTTP itself, or its value is not text that a header can hold");
        }
        return header;
    }

    boolean appliesTo(String receiverName) {
        return receiver == null || receiver.equals(receiverName);
    }

    @Override
    public String toString() {
        return name;
    }
}
