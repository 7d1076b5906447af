package io.epistream.ingest.fetch;

import io.epistream.schemas.UserError;
import io.epistream.schemas.internal.http.Proxies;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.http.HttpClient;
import java.net.http.HttpHeaders;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A file on the web. It remembers the last download, so that an unchanged file costs a 304. */
final class WebLocation implements Location {

    private final URI uri;
    private final Duration timeout;
    private final @Nullable String offset;
    private Map<String, String> condition = Map.of();
    private @Nullable Download last;

    private WebLocation(URI uri, Duration timeout, @Nullable String offset) {
        this.uri = uri;
        this.timeout = timeout;
        this.offset = offset;
    }

    static WebLocation of(String url, Duration timeout) {
        try {
            URI uri = new URI(url.replace(" ", "%20"));
            if (uri.getHost() == null) {
                throw new UserError("a source's URL names no host");
            }
            return new WebLocation(uri, timeout, null);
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
    public Location pagedBy(String offsetParameter) {
        return new WebLocation(uri, timeout, offsetParameter);
    }

    @Override
    public String name() {
        return uri.getScheme() + "://" + uri.getHost() + (uri.getPort() < 0 ? "" : ":" + uri.getPort()) + uri.getPath();
    }

    @Override
    public Optional<Download> fetch() {
        return fetch(Proxies.Shared.CLIENT, Proxies.Shared.PROXIES);
    }

    Optional<Download> fetch(HttpClient client, Proxies proxies) {
        WebRequests requests = new WebRequests(name(), uri, timeout, client, proxies);
        HttpResponse<byte[]> response = requests.get(uri, condition, 0);
        if (response.statusCode() == 404) {
            return Optional.empty();
        }
        if (response.statusCode() == 200) {
            Pages pages = new Pages(name(), uri, offset, requests);
            last = pages.read(response, timeout);
            condition = pages.mayGrowUnseen() ? Map.of() : condition(response.headers());
        } else if (last == null || condition.isEmpty()) {
            throw new UserError(name() + ": the server answered 304 unasked");
        }
        return Optional.of(last);
    }

    private static Map<String, String> condition(HttpHeaders headers) {
        // These times are in whole seconds, so a file that changed in the second of its download may change again
        // unseen.
        Optional<String> modified = headers.firstValue("Last-Modified")
                .filter(time -> !time.equals(headers.firstValue("Date").orElse(null)));
        return headers.firstValue("ETag")
                .map(tag -> Map.of("If-None-Match", tag))
                .or(() -> modified.map(time -> Map.of("If-Modified-Since", time)))
                .orElse(Map.of());
    }
}
