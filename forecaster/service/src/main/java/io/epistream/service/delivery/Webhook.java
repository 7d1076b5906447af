package io.epistream.service.delivery;

import io.epistream.schemas.avro.Alert;
import io.epistream.service.export.AvroJson;
import java.net.http.HttpRequest;
import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.jspecify.annotations.Nullable;

/** Posts each alert as its own JSON object. */
final class Webhook extends Receiver {
    private static final String HMAC = "HmacSHA256";

    private final @Nullable String secret;

    Webhook(String url, @Nullable String secret) {
        super("webhook", url);
        this.secret = secret;
    }

    @Override
    int batchSize() {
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
            request.header("X-Epistream-Signature", "sha256=" + signature(secret, body));
        }
        return request.build();
    }

    private static String signature(String secret, byte[] body) {
        try {
            Mac mac = Mac.getInstance(HMAC);
            mac.init(new SecretKeySpec(secret.getBytes(StandardCharsets.UTF_8), HMAC));
            return HexFormat.of().formatHex(mac.doFinal(body));
        } catch (GeneralSecurityException e) {
            throw new AssertionError("every Java has " + HMAC, e);
        }
    }
}
