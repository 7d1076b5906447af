package io.epistream.service.delivery;

import io.epistream.schemas.avro.Alert;
import java.time.Duration;
import java.util.List;
import java.util.function.ToIntFunction;
import org.apache.commons.lang3.StringUtils;

/** The words of a message that people read, in which alerts that come together are a line each. */
final class Digest {
    /** Alerts from one pull follow each other within this time. */
    static final Duration GATHERING = Duration.ofSeconds(2);

    /** However long a region's name is, its line fits in a message of any receiver. */
    private static final int MAX_LINE = 1500;

    private Digest() {}

    static String title(List<Alert> alerts) {
        return alerts.size() + (alerts.size() == 1 ? " alert" : " alerts") + " from epistream";
    }

    static String line(Alert alert) {
        return StringUtils.abbreviateMiddle(oneLine(alert.getMessage() + " [" + alert.getId() + "]"), "...", MAX_LINE);
    }

    /** A name from a feed must not start a line of its own. */
    static String oneLine(String text) {
        return text.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]", " ");
    }

    /** How many of the alerts, from the first on, have sizes that add up to at most {@code room}; at least one. */
    static int fitting(List<Alert> alerts, int room, ToIntFunction<Alert> size) {
        int left = room;
        for (int count = 0; count < alerts.size(); count++) {
            left -= size.applyAsInt(alerts.get(count));
            if (left < 0) {
                return Math.max(count, 1);
            }
        }
        return alerts.size();
    }
}
