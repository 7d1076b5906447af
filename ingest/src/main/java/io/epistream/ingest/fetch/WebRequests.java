package io.epistream.ingest.fetch;

import io.epistream.ingest.table.internal.TableFiles;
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
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.regex.Pattern;
import org.apache.kafka.common.errors.InterruptException;

/** Asks for one file on the web, or for its pages: with its password, through proxies and redirects, and again after a failure. */
final class WebRequests {
    private static final int ATTEMPTS = 3;
    private static final Duration FIRST_PAUSE = Duration.ofMillis(500);
    /** A server that asks for a longer pause than this is left to the next poll. */
    private static final Duration MAX_PAUSE = Duration.ofSeconds(30);

    private static final int MAX_REDIRECTS = 5;
    private static final Set<Integer> REDIRECTS = Set.of(301, 302, 303, 307, 308);

    private final String name;
    private final URI uri;
    private final Duration timeout;
    private final HttpClient client;
    private final Proxies proxies;

    /** {@code uri} is the address that the user gave, whose server alone gets the password in it. */
    WebRequests(String name, URI uri, Duration timeout, HttpClient client, Proxies proxies) {
        this.name = name;
        this.uri = uri;
        this.timeout = timeout;
        this.client = client;
        this.proxies = proxies;
    }

    /**
     * The answer, if it is 200, 304 or 404. Any other is a {@link UserError}.
     *
     * @param condition the header that asks only for a change, if any
     * @param before the bytes of earlier pages, which count toward the size limit
     */
    HttpResponse<byte[]> get(URI target, Map<String, String> condition, long before) {
        Duration pause = FIRST_PAUSE;
        for (int attempt = 1; ; attempt++, pause = pause.multipliedBy(3)) {
            try {
                return checked(follow(target, condition, before));
            } catch (Unavailable e) {
                Duration asked = e.retryAfter();
                if (attempt == ATTEMPTS || (asked == null ? e.throttled() : asked.compareTo(MAX_PAUSE) > 0)) {
                    throw e;
                }
                Pause.of(asked == null ? pause : asked);
            }
        }
    }

    private HttpRequest request(URI target, Map<String, String> condition) {
        // The ETag depends on the encoding asked for, so that never changes.
        HttpRequest.Builder request = proxies.request(withoutPassword(target))
                .header("Accept-Encoding", "gzip")
                .header("User-Agent", "epistream");
        condition.forEach(request::header);
        if (uri.getUserInfo() != null && isSameServer(uri, target)) {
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
    static boolean isSameServer(URI uri, URI target) {
        boolean upgraded = !isSecure(uri) && isSecure(target) && port(uri) == 80 && port(target) == 443;
        return uri.getHost().equalsIgnoreCase(target.getHost()) && (port(uri) == port(target) || upgraded);
    }

    static boolean isSecure(URI address) {
        return address.getScheme().equalsIgnoreCase("https");
    }

    private static int port(URI address) {
        return address.getPort() >= 0 ? address.getPort() : isSecure(address) ? 443 : 80;
    }

    /** Redirects are followed by hand, because the JDK would send the password to wherever they lead. */
    private HttpResponse<byte[]> follow(URI first, Map<String, String> condition, long before) {
        URI target = first;
        for (int redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
            HttpResponse<byte[]> response = send(request(target, condition), before);
            Optional<String> next = response.headers().firstValue("Location");
            if (!REDIRECTS.contains(response.statusCode()) || next.isEmpty()) {
                return response;
            }
            URI to = resolve(target, next.get(), name + ": the server redirects to");
            if (isSecure(target) && !isSecure(to)) {
                throw new UserError(name + ": the server redirects from HTTPS to plain HTTP, which is not followed");
            }
            target = to;
        }
        throw new UserError(name + ": the server redirects more than " + MAX_REDIRECTS + " times");
    }

    /** Where a server's link leads. An error's message starts with {@code blame}. */
    static URI resolve(URI from, String link, String blame) {
        try {
            // Java drops the path's last part before a link that is only a query.
            String escaped = link.replace(" ", "%20").replace("|", "%7C");
            URI to = link.startsWith("?")
                    ? new URI(from.toString().replaceFirst("[?#].*", "") + escaped)
                    : from.resolve(new URI(escaped));
            if (to.getHost() == null
                    || !String.valueOf(to.getScheme()).matches("(?i)https?")
                    || to.getPort() > 65_535) {
                throw new UserError(blame + " something that is not on the web");
            }
            return to;
        } catch (URISyntaxException e) {
            throw new UserError(blame + " a malformed address", e);
        }
    }

    private HttpResponse<byte[]> checked(HttpResponse<byte[]> response) {
        int status = response.statusCode();
        if (status == 200 || status == 304 || status == 404) {
            return response;
        }
        String message = name + ": the server answered " + status;
        if (status == 407) {
            message = name + ": the proxy answered 407; give its user:password@ in HTTP_PROXY or HTTPS_PROXY";
        } else if (status == 401 && uri.getUserInfo() != null && !isSameServer(uri, response.uri())) {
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
    private HttpResponse<byte[]> send(HttpRequest request, long before) {
        String proxy = proxies.nameFor(request.uri());
        CompletableFuture<HttpResponse<byte[]>> response =
                client.sendAsync(request, info -> new LimitedBody(name, info, before));
        try {
            return response.get(timeout.toMillis(), TimeUnit.MILLISECONDS);
        } catch (TimeoutException e) {
            throw new Unavailable(name + ": no complete answer within " + timeout.toSeconds() + " s", false, null);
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
                    : "the download was cut off ("
                            + TableFiles.oneLine(String.valueOf((cause == null ? e : cause).getMessage())) + ")";
            throw new Unavailable(name + ": " + reason, false, null);
        } finally {
            response.cancel(true);
        }
    }
}
