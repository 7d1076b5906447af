package io.epistream.cli.export.internal;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import io.epistream.cli.options.UsageError;
import io.epistream.schemas.Pause;
import io.epistream.schemas.UserError;
import io.epistream.schemas.internal.http.Answer;
import io.epistream.schemas.internal.http.Proxies;
import java.io.IOException;
import java.net.ConnectException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDate;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads a running service's JSON into the records that it was written from. */
final class ApiClient {
    private static final Duration TIMEOUT = Duration.ofMinutes(1);
    /** Far more than the largest answer, a list of every US county's alerts. */
    private static final int MAX_BYTES = 256 << 20;

    /** A service that is starting, or busy, is asked again once a second. */
    private static final int MAX_ATTEMPTS = 30;

    /** A later release's new fields are passed over. */
    private static final ObjectMapper JSON = JsonMapper.builder()
            .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
            .addModule(new SimpleModule().addDeserializer(LocalDate.class, new IsoDate()))
            .build();

    private final Proxies proxies = Proxies.fromEnvironment();
    private final HttpClient client = proxies.client();
    private final String root;
    private final @Nullable String token;

    /** The service answered 400: it cannot do what was asked, though the rest may work. */
    static final class RefusedRequest extends UserError {
        private static final long serialVersionUID = 1L;

        RefusedRequest(String detail) {
            super(detail);
        }
    }

    ApiClient(String url, @Nullable String token) {
        if (!isPlainUrl(url)) {
            throw new UsageError("--server must be a URL such as http://127.0.0.1:8080; a token goes in --token");
        }
        if (token != null && !token.matches("\\p{Print}*")) {
            throw new UsageError("--token may hold only printable ASCII characters");
        }
        root = url.replaceFirst("(/api/v1)?/*$", "");
        this.token = token == null || token.isEmpty() ? null : token;
    }

    private static boolean isPlainUrl(String url) {
        try {
            URI uri = new URI(url);
            return url.matches("https?://[^?#]+") && uri.getHost() != null && uri.getUserInfo() == null;
        } catch (URISyntaxException e) {
            return false;
        }
    }

    String root() {
        return root;
    }

    /** What a path under /api/v1 gives; empty if there is no such thing. */
    <T> Optional<T> get(String path, Class<T> type) {
        String url = root + "/api/v1" + path;
        Answer answer = send(url);
        for (int attempt = 1; attempt < MAX_ATTEMPTS && isBusy(answer); attempt++) {
            Pause.of(Duration.ofSeconds(1));
            answer = send(url);
        }
        try {
            return switch (answer.status()) {
                case 200 -> Optional.of(JSON.readValue(answer.body(), type));
                case 404, 405 -> Optional.empty();
                case 400 -> throw new RefusedRequest(detail(answer));
                case 401 -> throw new UserError(root + " asks for its token; give it with --token or EPISTREAM_TOKEN");
                case 407 -> throw new UserError(url + " is not reached: " + Proxies.REFUSED);
                default -> throw new UserError(url + " answered " + detail(answer));
            };
        } catch (IOException | DateTimeException e) {
            throw new UserError(url + " did not answer as epistream does; check --server", e);
        }
    }

    private static boolean isBusy(Answer answer) {
        return answer.status() == 503 || answer.status() == 429;
    }

    private static String detail(Answer answer) {
        try {
            String detail = JSON.readTree(answer.body()).path("detail").asText();
            return answer.status() + (detail.isEmpty() ? "" : ": " + detail);
        } catch (IOException notJson) {
            return Integer.toString(answer.status());
        }
    }

    private Answer send(String url) {

        HttpRequest.Builder request = proxies.request(URI.create(url)).timeout(TIMEOUT);
        if (token != null) {
            request.header("Authorization", "Bearer " + token);
        }
        try {
            Answer answer = Answer.to(request.build(), client, MAX_BYTES, TIMEOUT);
            if (!answer.whole()) {
                throw new UserError("cannot read " + url + ": the answer was cut off, or did not end");
            }
            return answer;
        } catch (ConnectException e) {
            throw new UserError("nothing answers at " + root + "; start epistream run there, or check --server", e);
        } catch (IOException e) {
            throw new UserError("cannot read " + url + ": " + e.getMessage(), e);
        }
    }

    private static final class IsoDate extends JsonDeserializer<LocalDate> {
        @Override
        public LocalDate deserialize(JsonParser in, DeserializationContext context) throws IOException {
            return LocalDate.parse(in.getText());
        }
    }
}
