package io.epistream.service.delivery;

import io.epistream.schemas.avro.Alert;
import io.epistream.service.export.AvroJson;
import java.net.http.HttpRequest;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Posts digests to a Slack incoming webhook, which takes a message a second. */
final class Slack extends HttpReceiver {
    static final String KIND = "slack";

    /** Some sixty alerts, and well under the 40,000 characters at which Slack cuts a message off. */
    private static final int MAX_CHARACTERS = 12_000;

    Slack(String url) {
        super(KIND, url);
    }

    @Override
    int batchSize(List<Alert> waiting) {
        return Digest.fitting(waiting, MAX_CHARACTERS, alert -> line(alert).length());
    }

    @Override
    HttpRequest request(List<Alert> alerts) {
        String lines = alerts.stream().map(Slack::line).collect(Collectors.joining("\n"));
        String text = alerts.size() == 1 ? lines : Digest.title(alerts) + ":\n" + lines;
        // Without markup, a name from a feed cannot format the message; escaped, it cannot mention or link.
        return post(AvroJson.bytes(Map.of("text", text, "mrkdwn", false, "unfurl_links", false)))
                .build();
    }

    private static String line(Alert alert) {
        return Digest.line(alert).replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
    }
}
