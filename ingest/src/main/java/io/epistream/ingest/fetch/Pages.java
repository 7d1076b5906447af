package io.epistream.ingest.fetch;

import io.epistream.schemas.UserError;
import java.io.ByteArrayOutputStream;
import java.net.URI;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.math.NumberUtils;
import org.jspecify.annotations.Nullable;

/** Follows a reply to its last page, or fails: a table without its later pages would be fitted as if it were whole. */
final class Pages {
    private static final int MAX_PAGES = 10_000;
    private static final int MAX_LINK_LENGTH = 8000;
    /** All the pages together may take as long as this many downloads. */
    private static final int MAX_TIMEOUTS = 10;

    private final String name;
    private final URI uri;
    private final @Nullable String offset;
    private final WebRequests requests;
    private final Set<URI> asked = new HashSet<>();
    private boolean mayGrowUnseen;
    private long rows;

    /** {@code offset} is the query parameter for the rows to skip, if the server gives no links. */
    Pages(String name, URI uri, @Nullable String offset, WebRequests requests) {
        this.name = name;
        this.uri = uri;
        this.offset = offset;
        this.requests = requests;
    }

    /**
     * Whether rows can be added while the first page, and so its ETag, stays the same. An API's only page may get a
     * Link to a second at any time.
     */
    boolean mayGrowUnseen() {
        return mayGrowUnseen;
    }

    Download read(HttpResponse<byte[]> first, Duration timeout) {
        Instant deadline = Instant.now().plus(timeout.multipliedBy(MAX_TIMEOUTS));
        Page page = new Page(name, first);
        URI next = next(page, first.uri(), first.uri());
        mayGrowUnseen = next != null
                || offset != null
                || page.hasLinks()
                || (page.isJson() && !uri.getPath().matches(".*\\.\\w+"));
        if (next == null) {
            return page.content;
        }
        ByteArrayOutputStream all = new ByteArrayOutputStream();
        all.writeBytes(page.content.bytes());
        for (int number = 2; next != null; number++) {
            if (number > MAX_PAGES || Instant.now().isAfter(deadline)) {
                throw new UserError(name + ": the reply has not ended after " + (number - 1)
                        + " pages; ask for more rows in each, or for fewer in all");
            }
            HttpResponse<byte[]> response = requests.get(next, Map.of(), all.size());
            if (response.statusCode() != 200) {
                throw new UserError(name + ": the server answered " + response.statusCode() + " for page " + number);
            }
            Page previous = page;
            page = new Page(name, response);
            Download.checkSize(name, (long) all.size() + page.content.bytes().length + 1);
            if (page.content.hasSameContent(previous.content) && page.rows() > 0) {
                throw new UserError(name + ": page " + number + " repeats the one before it"
                        + (offset == null ? "" : ", so the server does not know the offset " + offset));
            }
            if (!page.appendTo(all, previous)) {
                throw new UserError(
                        name + ": page " + number
                                + " cannot be joined to the one before it; pages must be JSON, or UTF-8 text under the same header");
            }
            next = next(page, response.uri(), first.uri());
        }
        return new Download(name, all.toByteArray());
    }

    /** The address after a page that came from {@code at}; null after the last. */
    private @Nullable URI next(Page page, URI at, URI first) {
        if (offset != null) {
            long more = page.rows();
            rows += more;
            return more == 0 ? null : skipping(offset);
        }
        String link = page.next();
        if (link == null) {
            if (page.sign() != null) {
                throw new UserError(
                        name + ": the reply's \"" + page.sign()
                                + "\" says that more rows follow, but it has no link to them;"
                                + " ask for all at once, or name the parameter that skips rows as the offset in a feed's description");
            }
            return null;
        }
        if (link.length() > MAX_LINK_LENGTH) {
            throw new UserError(name + ": the link to the next page is longer than " + MAX_LINK_LENGTH + " characters");
        }
        URI next = WebRequests.resolve(at, link, name + ": the link to the next page is");
        if (WebRequests.isSecure(at) && !WebRequests.isSecure(next)) {
            // A server behind a proxy often does not know that it is reached by HTTPS.
            next = URI.create("https" + next.toString().substring("http".length()));
        }
        if (!WebRequests.isSameServer(uri, next) && !WebRequests.isSameServer(first, next)) {
            throw new UserError(name + ": the next page is on another server, " + next.getHost()
                    + (next.getPort() < 0 ? "" : ":" + next.getPort()) + ", and is not asked for");
        }
        if (!asked.add(next)) {
            throw new UserError(name + ": the links to the next pages go round in a circle");
        }
        return next;
    }

    /** The user's address, with the rows so far added to any that it skips itself. */
    private URI skipping(String parameter) {
        long skipped = rows;
        List<String> query = new ArrayList<>();
        for (String pair : StringUtils.split(Objects.requireNonNullElse(uri.getRawQuery(), ""), '&')) {
            if (URLDecoder.decode(StringUtils.substringBefore(pair, '='), StandardCharsets.UTF_8)
                    .equals(parameter)) {
                skipped += NumberUtils.toLong(StringUtils.substringAfter(pair, '='));
            } else {
                query.add(pair);
            }
        }
        query.add(URLEncoder.encode(parameter, StandardCharsets.UTF_8) + "=" + skipped);
        return WebRequests.resolve(uri, "?" + String.join("&", query), name + ": the offset gives");
    }
}
