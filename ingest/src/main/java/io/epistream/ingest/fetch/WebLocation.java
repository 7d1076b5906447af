package io.epistream.ingest.fetch;

import io.epistream.schemas.Pause;
import io.epistream.schemas.RetryAfter;
import io.epistream.schemas.UserError;
import java.net.ConnectException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.http.HttpClient;
import java.net.http.HttpConnectTimeoutException;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Base64;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.kafka.common.errors.InterruptException;
import org.jspecify.annotations.Nullable;

/** A file on the web. It remembers the last download, so that an unchanged file costs a 304. */
final class WebLocation implements Location {
    private static final int ATTEMPTS = 3;
    private static final Duration FIRST_PAUSE = Duration.ofMillis(500);
    /** A server that asks for a longer pause than this is left to the next poll. */
    private static final Duration MAX_PAUSE = Duration.ofSeconds(30);

    private static final HttpClient CLIENT = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .followRedirects(HttpClient.Redirect.NORMAL)
            .connectTimeout(Duration.ofSeconds(10))
            .build();

    private final URI uri;
    private final Duration timeout;
    private @Nullable String etag;
    private @Nullable Download last;

    private WebLocation(URI uri, Duration timeout) {
        this.uri = uri;
        this.timeout = timeout;
    }

    static WebLocation of(String url, Duration timeout) {
        try {
            URI uri = new URI(url.replace(" ", "%20"));
            if (uri.getHost() == null) {
                throw new UserError("a source's URL names no host");
            }
            return new WebLocation(uri, timeout);
        } catch (URISyntaxException e) {
            throw new UserError("a source's URL is malformed: " + e.getReason(), e);
        }
    }

    @Override
    public Location resolve(String relativePath) {
        String query = uri.getRawQuery() == null ? "" : "?" + uri.getRawQuery();
        String folder = uri.getScheme() + "://" + uri.getRawAuthority()
                + uri.getRawPath().replaceFirst("/?$", "/");
        return of(folder + relativePath + query, timeout);
    }

    @Override
    public String name() {
        return uri.getScheme() + "://" + uri.getHost() + (uri.getPort() < 0 ? "" : ":" + uri.getPort()) + uri.getPath();
    }

    @Override
    public Optional<Download> fetch() {
        Duration pause = FIRST_PAUSE;
        for (int attempt = 1; ; attempt++, pause = pause.multipliedBy(3)) {
            try {
                return fetchOnce();
            } catch (Unavailable e) {
                Duration asked = e.retryAfter();
                if (attempt == ATTEMPTS || (asked == null ? e.throttled() : asked.compareTo(MAX_PAUSE) > 0)) {
                    throw e;
                }
                Pause.of(asked == null ? pause : asked);
            }
        }
    }

    private Optional<Download> fetchOnce() {
        // The ETag depends on the encoding asked for, so that never changes.
        HttpRequest.Builder request =
                HttpRequest.newBuilder(uri).header("Accept-Encoding", "gzip").header("User-Agent", "epistream");
        if (etag != null) {
            request.header("If-None-Match", etag);
        }
        if (uri.getUserInfo() != null) {
            request.header(
                    "Authorization",
                    "Basic "
                            + Base64.getEncoder()
                                    .encodeToString(uri.getUserInfo().getBytes(StandardCharsets.UTF_8)));
        }
        HttpResponse<byte[]> response = send(request.build());
        int status = response.statusCode();
        if (status == 200) {
            last = new Download(name(), response.body());
            etag = response.headers().firstValue("ETag").orElse(null);
            return Optional.of(last);
        }
        if (status == 304 && last != null) {
            return Optional.of(last);
        }
        if (status == 404) {
            return Optional.empty();
        }
        String message = name() + ": the server answered " + status;
        throw status == 429 || status == 408 || status >= 500
                ? new Unavailable(
                        message,
                        status == 429,
                        RetryAfter.of(response.headers()).orElse(null))
                : new UserError(message);
    }

    /** The time limit covers the whole body: a request's own covers only the wait for the headers. */
    private HttpResponse<byte[]> send(HttpRequest request) {
        CompletableFuture<HttpResponse<byte[]>> response =
                CLIENT.sendAsync(request, info -> new LimitedBody(name(), info));
        try {
            return response.get(timeout.toMillis(), TimeUnit.MILLISECONDS);
        } catch (TimeoutException e) {
            throw new Unavailable(name() + ": no complete answer within " + timeout.toSeconds() + " s", false, null);
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        } catch (ExecutionException e) {
            Throwable cause = e.getCause();
            if (cause instanceof UserError refused) {
                throw refused;
            }
            boolean unreachable = cause instanceof ConnectException || cause instanceof HttpConnectTimeoutException;
            String reason = unreachable
                    ? "cannot connect to the server"
                    : "the download was cut off (" + (cause == null ? e : cause).getMessage() + ")";
            throw new Unavailable(name() + ": " + reason, false, null);
        } finally {
            response.cancel(true);
        }
    }
}
