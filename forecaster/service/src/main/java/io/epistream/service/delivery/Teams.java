package io.epistream.service.delivery;

import io.epistream.schemas.avro.Alert;
import io.epistream.service.export.AvroJson;
import java.net.http.HttpRequest;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * Posts digests to a Workflows webhook of Microsoft Teams, as Adaptive Cards. The webhook answers 202 before it posts
 * the card, so a card that broke one of Teams' limits would be lost without a word.
 */
final class Teams extends HttpReceiver {
    static final String KIND = "teams";

    /** Teams takes 28 kB. With its envelope, a card of this size stays under that even if it is counted in UTF-16. */
    private static final int MAX_BODY_BYTES = 13_000;

    /** The Flow bot posts 25 cards in 300 seconds. */
    private static final Duration SPACING = Duration.ofSeconds(12);

    Teams(String url) {
        super(KIND, url);
    }

    @Override
    int batchSize(List<Alert> waiting) {
        return Digest.fitting(waiting, MAX_BODY_BYTES, alert -> AvroJson.bytes(block(alert)).length + 1);
    }

    @Override
    Duration spacing() {
        return SPACING;
    }

    /** A workflow that is turned off answers 400, and takes the same card once it is on again. */
    @Override
    boolean rejects(int status) {
        return status == 413;
    }

    @Override
    HttpRequest request(List<Alert> alerts) {
        List<Map<String, Object>> body = new ArrayList<>();
        body.add(Map.of("type", "TextBlock", "text", Digest.title(alerts), "weight", "Bolder"));
        alerts.forEach(alert -> body.add(block(alert)));
        Map<String, Object> card = Map.of(
                "$schema", "http://adaptivecards.io/schemas/adaptive-card.json",
                "type", "AdaptiveCard",
                "version", "1.2",
                "msteams", Map.of("width", "Full"),
                "body", body);
        Map<String, Object> attachment =
                Map.of("contentType", "application/vnd.microsoft.card.adaptive", "content", card);
        return post(AvroJson.bytes(Map.of("type", "message", "attachments", List.of(attachment))))
                .build();
    }

    /** A TextRun, unlike a TextBlock, is not Markdown. A space of no width breaks up the mentions and date functions that remain. */
    private static Map<String, Object> block(Alert alert) {
        List<Map<String, Object>> runs = new ArrayList<>();
        runs.add(Map.of("type", "TextRun", "text", Digest.line(alert).replaceAll("[<{]", "$0\u200B") + " "));
        if (alert.getLink().matches("https?://\\p{Graph}{1,500}")) {
            runs.add(Map.of(
                    "type",
                    "TextRun",
                    "text",
                    "Open",
                    "selectAction",
                    Map.of("type", "Action.OpenUrl", "url", alert.getLink())));
        }
        return Map.of("type", "RichTextBlock", "inlines", runs);
    }
}
