package io.epistream.ingest.fetch;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.epistream.ingest.table.internal.JsonPage;
import java.io.ByteArrayOutputStream;
import java.net.http.HttpHeaders;
import java.net.http.HttpResponse;
import java.util.regex.Pattern;
import org.apache.commons.lang3.ArrayUtils;
import org.jspecify.annotations.Nullable;

/** One answer of a server that may send a table in several, as JSON or as delimited text. */
final class Page {
    private static final Pattern LINK = Pattern.compile("<([^<>]*+)>([^<]*+)");
    private static final Pattern IS_NEXT =
            Pattern.compile("(?i);\\s*+rel\\s*+=\\s*+(\"([^\"]*\\s)?next[\\s\"]|next(?![\\w-]))");
    private static final Pattern BINARY = Pattern.compile("PK\\03|PAR1|.?\\x00|\\xFF\\xFE|\\xFE\\xFF");

    final Download content;
    private final HttpHeaders headers;
    private final String start;
    private final int markLength;
    private final @Nullable JsonPage json;

    Page(String name, HttpResponse<byte[]> response) {
        content = new Download(name, response.body());
        headers = response.headers();
        byte[] bytes = content.bytes();
        String first = new String(bytes, 0, Math.min(bytes.length, 1000), ISO_8859_1);
        markLength = first.startsWith("\u00EF\u00BB\u00BF") ? 3 : 0;
        start = first.substring(markLength);
        json = JsonPage.isJson(start)
                ? JsonPage.of(new String(bytes, markLength, bytes.length - markLength, UTF_8))
                : null;
    }

    boolean isJson() {
        return json != null;
    }

    boolean hasLinks() {
        return headers.firstValue("Link").isPresent();
    }

    /** The next page's address, from the Link header or else from the JSON. */
    @Nullable
    String next() {
        return headers.allValues("Link").stream()
                .flatMap(header -> LINK.matcher(header).results())
                .filter(link -> IS_NEXT.matcher(link.group(2)).find())
                .map(link -> link.group(1))
                .findFirst()
                .orElse(json == null ? null : json.next());
    }

    /** The key by which the JSON says that more rows follow. */
    @Nullable
    String sign() {
        return json == null ? null : json.sign();
    }

    long rows() {
        if (json != null) {
            return json.rows();
        }
        long lines = 0;
        boolean quoted = false;
        boolean filled = false;
        for (byte next : content.bytes()) {
            quoted ^= next == '"';
            lines += !filled && next != '\n' && next != '\r' ? 1 : 0;
            filled = quoted || (next != '\n' && (filled || next != '\r'));
        }
        return Math.max(lines - 1, 0);
    }

    /** Adds this page to those that end with {@code previous}. False if it is not of the same form. */
    boolean appendTo(ByteArrayOutputStream all, Page previous) {
        byte[] bytes = content.bytes();
        int from = json == null ? headerEnd() : markLength;
        if (json == null && bytes.length == 0) {
            return true;
        }
        if (isJson() != previous.isJson()
                || BINARY.matcher(start).lookingAt()
                || (json == null && !header().equals(previous.header()))) {
            return false;
        }
        if (json != null) {
            all.write(JsonPage.SEPARATOR);
        } else if (!previous.endsLine()) {
            all.write('\n');
        }
        all.write(bytes, from, bytes.length - from);
        return true;
    }

    private boolean endsLine() {
        byte[] bytes = content.bytes();
        return bytes.length == 0 || bytes[bytes.length - 1] == '\n';
    }

    private String header() {
        return new String(content.bytes(), markLength, headerEnd() - markLength, ISO_8859_1).strip();
    }

    private int headerEnd() {
        int end = ArrayUtils.indexOf(content.bytes(), (byte) '\n');
        return end < 0 ? content.bytes().length : end + 1;
    }
}
