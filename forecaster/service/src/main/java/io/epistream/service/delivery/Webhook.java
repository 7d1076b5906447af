package io.epistream.service.delivery;

import io.epistream.schemas.avro.Alert;
import io.epistream.service.export.AvroJson;
import java.net.http.HttpRequest;
import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.time.Duration;
import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.jspecify.annotations.Nullable;

/** Posts each alert as its own JSON object. */
final class Webhook extends HttpReceiver {
    static final String KIND = "webhook";

    private static final String HMAC = "HmacSHA256";

    private final @Nullable String secret;

    private final List<WebhookHeader> headers;

    Webhook(String url, @Nullable String secret, List<WebhookHeader> headers) {
        super(KIND, url);
        this.headers =
                headers.stream().filter(header -> header.appliesTo(name())).toList();
        this.secret = secret;
    }

    @Override
    int batchSize(List<Alert> waiting) {
        return 1;
    }

    @Override
    Duration gathering() {
        return Duration.ZERO;
    }

    @Override
    HttpRequest request(List<Alert> alerts) {
        Alert alert = alerts.get(0);
        byte[] body = AvroJson.bytes(alert);
        HttpRequest.Builder request = post(body).header("Idempotency-Key", alert.getId());
        if (secret != null && !secret.isEmpty()) {
            // The second signature covers the time of sending, so that a receiver can refuse a request that is
            // replayed.
            String timestamp = Long.toString(Instant.now().getEpochSecond());
            request.header("X-Epistream-Signature", "sha256=" + signature(secret, "", body))
                    .header("X-Epistream-Timestamp", timestamp)
                    .header("X-Epistream-Signature-V2", "sha256=" + signature(secret, timestamp + ".", body));
        }
        headers.forEach(header -> request.setHeader(header.name(), header.value()));
        return request.build();
    }

    @Override
    List<String> secrets() {
        return Stream.concat(super.secrets().stream(), headers.stream().map(WebhookHeader::value))
                .toList();
    }

    private static String signature(String secret, String prefix, byte[] body) {
        try {
            Mac mac = Mac.getInstance(HMAC);
            mac.init(new SecretKeySpec(secret.getBytes(StandardCharsets.UTF_8), HMAC));
            mac.update(prefix.getBytes(StandardCharsets.UTF_8));
            return HexFormat.of().formatHex(mac.doFinal(body));
        } catch (GeneralSecurityException e) {
            throw new AssertionError("every Java has " + HMAC, e);
        }
    }
}
