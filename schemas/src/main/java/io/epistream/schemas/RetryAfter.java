package io.epistream.schemas;

import java.net.http.HttpHeaders;
import java.time.Duration;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.Optional;

/** HTTP's Retry-After header, which both feeds and alert receivers may send: seconds, or a date. */
public final class RetryAfter {
    /** A longer wait is taken for a mistake. */
    private static final Duration MAX = Duration.ofDays(1);

    private RetryAfter() {}

    public static Optional<Duration> of(HttpHeaders headers) {
        return headers.firstValue("Retry-After").map(String::strip).flatMap(value -> {
            try {
                Duration wait = value.matches("\\d{1,9}")
                        ? Duration.ofSeconds(Long.parseLong(value))
                        : Duration.between(
                                Instant.now(), DateTimeFormatter.RFC_1123_DATE_TIME.parse(value, Instant::from));
                return Optional.of(wait.isNegative() ? Duration.ZERO : wait.compareTo(MAX) > 0 ? MAX : wait);
            } catch (DateTimeParseException e) {
                return Optional.empty();
            }
        });
    }
}
