package io.epistream.ingest.table.internal;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import io.epistream.ingest.table.Header;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What a JSON reply says of the pages after it, and how many rows it has. */
public final class JsonPage {
    /** Stands between the pages of one reply, as in RFC 7464. No JSON text can hold it. */
    public static final char SEPARATOR = '\u001E';

    private static final Pattern START = Pattern.compile("\\s*+(\\{\\s*+[\"}]|\\[\\s*+[\\[{\\]])");
    private static final Pattern NEXT = Pattern.compile("(odata)?next(page|records)?(url|uri|link|href)?");
    private static final Pattern MORE =
            Pattern.compile("next(page)?(cursor|token|offset)|has(more|next(page)?)|exceededtransferlimit");
    private static final Pattern ADDRESS =
            Pattern.compile("(?is)https?://.*|[/?].*|\\.\\.?/.*|[\\w./-]++\\?.*|[\\w/-]++\\.json");
    /** What a reply gives when there are no more rows, and the date of a next release. */
    private static final Pattern NOTHING = Pattern.compile("(?s)|null|false|0|-1|\\d{4}-\\d\\d-\\d\\d.*");

    private static final Pattern LINKS = Pattern.compile("links?");
    private static final Pattern COLUMNS = Pattern.compile(".*(columns|fields)");

    private final JsonParser parser;
    private @Nullable String next;
    private @Nullable String sign;
    private long rows;
    private boolean listsAsRows;
    private boolean namesColumns;
    private boolean alwaysLinks;

    private JsonPage(JsonParser parser) {
        this.parser = parser;
    }

    public static boolean isJson(String text) {
        return START.matcher(text).lookingAt();
    }

    /** A damaged page gives what was seen before the damage; the reader of its rows refuses it. */
    public static JsonPage of(String text) {
        try (JsonParser parser = JsonTables.JSON.createParser(text)) {
            JsonPage page = new JsonPage(parser);
            try {
                page.read();
            } catch (JsonProcessingException damaged) {
                // Reported with its line when the rows are read.
            }
            return page;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The address of the next page, as it was written. */
    public @Nullable String next() {
        return sign() == null ? null : next;
    }

    /** The key that says that more rows follow, with or without an address. */
    public @Nullable String sign() {
        return alwaysLinks && rows() == 0 ? null : sign;
    }

    /** The length of the longest list, less a first row that is the header. */
    public long rows() {
        return listsAsRows && !namesColumns ? rows - 1 : rows;
    }

    private void read() throws IOException {
        parser.nextToken();
        value("", "");
        // In JSON Lines every value is a row, and its keys are columns.
        for (long values = 2; parser.nextToken() != null; values++) {
            parser.skipChildren();
            sign = null;
            listsAsRows = false;
            rows = values;
        }
    }

    private void value(String outer, String name) throws IOException {
        String key = Header.key(name);
        if (parser.currentToken() == JsonToken.START_OBJECT) {
            // CKAN links to a next page even from an empty one.
            alwaysLinks |= name.equals("_links");
            while (parser.nextToken() == JsonToken.FIELD_NAME) {
                String inner = parser.currentName();
                parser.nextToken();
                value(key, inner);
            }
        } else if (parser.currentToken() == JsonToken.START_ARRAY) {
            list(key);
        } else if (NEXT.matcher(key).matches() || MORE.matcher(key).matches()) {
            found(name, parser.getText(), NEXT.matcher(key).matches());
        } else if (NEXT.matcher(outer).matches() && key.matches("href|url|uri|link")) {
            found("next", parser.getText(), true);
        }
    }

    private void found(String name, String text, boolean mayBeAddress) {
        if (!NOTHING.matcher(text).matches()) {
            sign = TableFiles.oneLine(name);
            next = mayBeAddress && ADDRESS.matcher(text).matches() ? text : next;
        }
    }

    private void list(String key) throws IOException {
        boolean links = LINKS.matcher(key).matches();
        boolean ofLists = false;
        long size = 0;
        for (; parser.nextToken() != JsonToken.END_ARRAY; size++) {
            ofLists = parser.currentToken() == JsonToken.START_ARRAY;
            if (links && parser.currentToken() == JsonToken.START_OBJECT) {
                link();
            }
            parser.skipChildren();
        }
        if (COLUMNS.matcher(key).matches()) {
            namesColumns = true;
        } else if (!links && size > rows) {
            rows = size;
            listsAsRows = ofLists;
        }
    }

    /** OGC's and FHIR's links each name their relation. */
    private void link() throws IOException {
        boolean isNext = false;
        String address = "";
        while (parser.nextToken() == JsonToken.FIELD_NAME) {
            String key = parser.currentName();
            parser.nextToken();
            isNext |= key.matches("rel|relation") && parser.getText().equals("next");
            address = key.matches("href|url") ? parser.getText() : address;
            parser.skipChildren();
        }
        if (isNext) {
            found("next", address, true);
        }
    }
}
