package io.epistream.ingest.fetch;

import io.epistream.schemas.Pause;
import io.epistream.schemas.RetryAfter;
import io.epistream.schemas.UserError;
import io.epistream.schemas.internal.http.Proxies;
import java.net.ConnectException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.http.HttpClient;
import java.net.http.HttpConnectTimeoutException;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.regex.Pattern;
import org.apache.kafka.common.errors.InterruptException;
import org.jspecify.annotations.Nullable;

/** A file on the web. It remembers the last download, so that an unchanged file costs a 304. */
final class WebLocation implements Location {
    private static final int ATTEMPTS = 3;
    private static final Duration FIRST_PAUSE = Duration.ofMillis(500);
    /** A server that asks for a longer pause than this is left to the next poll. */
    private static final Duration MAX_PAUSE = Duration.ofSeconds(30);

    private static final int MAX_REDIRECTS = 5;
    private static final Set<Integer> REDIRECTS = Set.of(301, 302, 303, 307, 308);

    /** Starting a client takes a while, so all feeds share one, which is made when the first needs it. */
    private static final class Shared {
        static final Proxies PROXIES = Proxies.fromEnvironment();
        static final HttpClient CLIENT = PROXIES.client();
    }

    private final URI uri;
    private final Duration timeout;
    private @Nullable String etag;
    private @Nullable String lastModified;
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
        return fetch(Shared.CLIENT, Shared.PROXIES);
    }

    Optional<Download> fetch(HttpClient client, Proxies proxies) {
        Duration pause = FIRST_PAUSE;
        for (int attempt = 1; ; attempt++, pause = pause.multipliedBy(3)) {
            try {
                return fetchOnce(client, proxies);
            } catch (Unavailable e) {
                Duration asked = e.retryAfter();
                if (attempt == ATTEMPTS || (asked == null ? e.throttled() : asked.compareTo(MAX_PAUSE) > 0)) {
                    throw e;
                }
                Pause.of(asked == null ? pause : asked);
            }
        }
    }

    private HttpRequest request(URI target, Proxies proxies) {
        // The ETag depends on the encoding asked for, so that never changes.
        HttpRequest.Builder request = proxies.request(withoutPassword(target))
                .header("Accept-Encoding", "gzip")
                .header("User-Agent", "epistream");
        if (etag != null) {
            request.header("If-None-Match", etag);
        } else if (lastModified != null) {
            request.header("If-Modified-Since", lastModified);
        }
        if (uri.getUserInfo() != null && isOwnServer(target)) {
            request.header("Authorization", Proxies.basic(uri.getUserInfo()));
        }
        return request.build();
    }

    /** A proxy is sent the whole address, and would log a password in it. */
    private static URI withoutPassword(URI address) {
        return address.getRawUserInfo() == null
                ? address
                : URI.create(address.toString().replaceFirst(Pattern.quote(address.getRawUserInfo() + "@"), ""));
    }

    /** The same host and port, or the same host's usual port for HTTPS. */
    private boolean isOwnServer(URI target) {
        boolean upgraded = !isSecure(uri) && isSecure(target) && port(uri) == 80 && port(target) == 443;
        return uri.getHost().equalsIgnoreCase(target.getHost()) && (port(uri) == port(target) || upgraded);
    }

    private static boolean isSecure(URI address) {
        return address.getScheme().equalsIgnoreCase("https");
    }

    private static int port(URI address) {
        return address.getPort() >= 0 ? address.getPort() : isSecure(address) ? 443 : 80;
    }

    /** Redirects are followed by hand, because the JDK would send the password to wherever they lead. */
    private HttpResponse<byte[]> follow(HttpClient client, Proxies proxies) {
        URI target = uri;
        for (int redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
            HttpResponse<byte[]> response = send(client, request(target, proxies), proxies.nameFor(target));
            Optional<String> next = response.headers().firstValue("Location");
            if (!REDIRECTS.contains(response.statusCode()) || next.isEmpty()) {
                return response;
            }
            target = redirected(target, next.get());
        }
        throw new UserError(name() + ": the server redirects more than " + MAX_REDIRECTS + " times");
    }

    private URI redirected(URI from, String location) {
        try {
            URI to = from.resolve(new URI(location.replace(" ", "%20")));
            if (to.getHost() == null
                    || !String.valueOf(to.getScheme()).matches("(?i)https?")
                    || to.getPort() > 65_535) {
                throw new UserError(name() + ": the server redirects to something that is not on the web");
            }
            if (isSecure(from) && !isSecure(to)) {
                throw new UserError(name() + ": the server redirects from HTTPS to plain HTTP, which is not followed");
            }
            return to;
        } catch (URISyntaxException e) {
            throw new UserError(name() + ": the server redirects to a malformed address", e);
        }
    }

    private Optional<Download> fetchOnce(HttpClient client, Proxies proxies) {
        HttpResponse<byte[]> response = follow(client, proxies);
        int status = response.statusCode();
        if (status == 200) {
            last = new Download(name(), response.body());
            etag = response.headers().firstValue("ETag").orElse(null);
            // These times are in whole seconds, so a file that changed in the second of its download may change again
            // unseen.
            Optional<String> now = response.headers().firstValue("Date");
            lastModified = response.headers()
                    .firstValue("Last-Modified")
                    .filter(time -> !time.equals(now.orElse(null)))
                    .orElse(null);
            return Optional.of(last);
        }
        if (status == 304 && last != null) {
            return Optional.of(last);
        }
        if (status == 404) {
            return Optional.empty();
        }
        String message = name() + ": the server answered " + status;
        if (status == 407) {
            message = name() + ": the proxy answered 407; give its user:password@ in HTTP_PROXY or HTTPS_PROXY";
        } else if (status == 401 && uri.getUserInfo() != null && !isOwnServer(response.uri())) {
            message += " after a redirect to " + response.uri().getHost() + ", to which the password is not sent";
        }
        throw status == 429 || status == 408 || status >= 500
                ? new Unavailable(
                        message,
                        status == 429,
                        RetryAfter.of(response.headers()).orElse(null))
                : new UserError(message);
    }

    /** The time limit covers the whole body: a request's own covers only the wait for the headers. */
    private HttpResponse<byte[]> send(HttpClient client, HttpRequest request, @Nullable String proxy) {
        CompletableFuture<HttpResponse<byte[]>> response =
                client.sendAsync(request, info -> new LimitedBody(name(), info));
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
                    ? proxy == null ? "cannot connect to the server" : "cannot connect to the proxy " + proxy
                    : "the download was cut off (" + (cause == null ? e : cause).getMessage() + ")";
            throw new Unavailable(name() + ": " + reason, false, null);
        } finally {
            response.cancel(true);
        }
    }
}
