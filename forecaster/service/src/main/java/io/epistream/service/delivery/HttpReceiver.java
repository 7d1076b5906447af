package io.epistream.service.delivery;

import io.epistream.schemas.RetryAfter;
import io.epistream.schemas.UserError;
import io.epistream.schemas.avro.Alert;
import io.epistream.schemas.internal.http.Answer;
import io.epistream.schemas.internal.http.Proxies;
import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.http.HttpRequest;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A receiver that alerts are posted to as JSON. Its URL is a secret. */
abstract sealed class HttpReceiver extends Receiver permits Webhook, Slack, Teams {
    private static final Duration TIMEOUT = Duration.ofSeconds(10);

    /** The status decides; the body is only quoted. */
    private static final Duration BODY_WAIT = Duration.ofSeconds(1);

    private static final int BODY_BYTES = 1000;

    private final URI url;

    HttpReceiver(String kind, String given) {
        super(kind, given);
        url = parse(kind, given);
    }

    @SuppressWarnings("UnusedException") // its message holds the URL
    static URI parse(String kind, String given) {
        try {
            URI uri = new URI(addressIn(given));
            if (uri.getHost() != null && List.of("http", "https").contains(String.valueOf(uri.getScheme()))) {
                return uri;
            }
        } catch (URISyntaxException malformed) {
            // Refused below.
        }
        throw new UserError("--" + kind + " must be a URL that starts with http:// or https://, or NAME=URL;"
                + " in a password, write @, / and # as %40, %2F and %23");
    }

    abstract HttpRequest request(List<Alert> alerts);

    /** Whether a status says that this very message will never be taken. */
    boolean rejects(int status) {
        return status == 400 || status == 413 || status == 422;
    }

    @Override
    final Optional<Refusal> send(List<Alert> alerts) throws IOException {
        Answer answer = Answer.to(request(alerts), Proxies.Shared.CLIENT, BODY_BYTES, BODY_WAIT);
        return answer.status() / 100 == 2
                ? Optional.empty()
                : Optional.of(new Refusal(
                        FailureCause.of(this, url, answer),
                        rejects(answer.status()),
                        RetryAfter.of(answer.headers()).orElse(Duration.ZERO)));
    }

    final HttpRequest.Builder post(byte[] json) {
        // Java's client ignores a user and password in the URL, but shows them to a proxy as part of it.
        HttpRequest.Builder request =
                Proxies.Shared.PROXIES.request(URI.create(url.toString().replaceFirst("^(\\w+://)[^/?#]*@", "$1")));
        String authorization = authorization();
        if (authorization != null) {
            request.header("Authorization", authorization);
        }
        return request.timeout(TIMEOUT)
                .header("Content-Type", "application/json")
                .header("User-Agent", "epistream")
                .POST(HttpRequest.BodyPublishers.ofByteArray(json));
    }

    private @Nullable String authorization() {
        String user = url.getUserInfo();
        return user == null ? null : Proxies.basic(user.contains(":") ? user : user + ":");
    }

    @Override
    List<String> secrets() {
        return Stream.of(
                        url.getRawUserInfo(),
                        url.getUserInfo(),
                        authorization(),
                        url.getRawPath(),
                        url.getPath(),
                        url.getRawQuery(),
                        url.getQuery())
                .filter(Objects::nonNull)
                .toList();
    }
}
