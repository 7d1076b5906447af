package io.epistream.service.delivery;

import io.epistream.schemas.UserError;
import io.epistream.schemas.avro.Alert;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.http.HttpRequest;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Somewhere that alerts are sent. Its URL is a secret, so it is known everywhere else by a hash of it. */
public abstract sealed class Receiver permits Webhook, Slack {
    private static final Duration TIMEOUT = Duration.ofSeconds(10);

    private final URI url;
    private final String name;

    Receiver(String kind, String url) {
        this.url = parse(kind, url);
        try {
            byte[] hash = MessageDigest.getInstance("SHA-256").digest(url.getBytes(StandardCharsets.UTF_8));
            name = kind + "-" + HexFormat.of().formatHex(hash, 0, 6);
        } catch (NoSuchAlgorithmException e) {
            throw new AssertionError("every Java has SHA-256", e);
        }
    }

    /** A generic webhook, signed if there is a secret. A URL of Slack's gets Slack's format, the only one that it takes. */
    public static Receiver webhook(String url, @Nullable String secret) {
        return "hooks.slack.com".equalsIgnoreCase(parse("webhook", url).getHost())
                ? slack(url)
                : new Webhook(url, secret);
    }

    public static Receiver slack(String url) {
        return new Slack(url);
    }

    @SuppressWarnings("UnusedException") // its message holds the URL
    private static URI parse(String kind, String url) {
        try {
            URI uri = new URI(url);
            if (uri.getHost() != null && List.of("http", "https").contains(String.valueOf(uri.getScheme()))) {
                return uri;
            }
        } catch (URISyntaxException malformed) {
            // Refused below.
        }
        throw new UserError("--" + kind + " must be a URL that starts with http:// or https://");
    }

    /** The name in logs, metrics and its consumer group. */
    public final String name() {
        return name;
    }

    /** The most alerts in one request. */
    abstract int batchSize();

    /** How long to wait for more alerts before a request. */
    abstract Duration gathering();

    abstract HttpRequest request(List<Alert> alerts);

    final HttpRequest.Builder post(byte[] json) {
        return HttpRequest.newBuilder(url)
                .timeout(TIMEOUT)
                .header("Content-Type", "application/json")
                .header("User-Agent", "epistream")
                .POST(HttpRequest.BodyPublishers.ofByteArray(json));
    }
}
