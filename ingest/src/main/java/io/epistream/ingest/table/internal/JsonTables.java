package io.epistream.ingest.table.internal;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import io.epistream.schemas.UserError;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Reads the table in a JSON document or in JSON Lines, as a stream of tokens. The rows may be objects, or lists under
 * a list of column names, at the top or inside a wrapper; or there may be a list for each column. The
 * pages of one reply make one table.
 */
final class JsonTables {
    static final JsonFactory JSON = JsonFactory.builder()
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxNestingDepth(100)
                    .maxNameLength(2000)
                    .build())
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .enable(JsonReadFeature.ALLOW_TRAILING_COMMA)
            .build();
    /** The column that tells apart lists of the same form, such as one for each country. */
    private static final String LIST_COLUMN = "list";

    private static final int MAX_FORMS = 200;

    private final String name;
    private final FileOptions options;
    private final Budget budget;
    /** Lists whose rows have the same keys make one table. */
    private final Map<List<String>, JsonRecords> tables = new LinkedHashMap<>();

    /** A list goes on from page to page, whichever keys its first row there has. */
    private final Map<String, JsonRecords> tablesByPath = new HashMap<>();

    private final Set<String> paths = new LinkedHashSet<>();
    private final Map<String, List<String>> plainLists = new LinkedHashMap<>();
    private final List<String> columnNames = new ArrayList<>();

    private JsonParser parser;

    @SuppressWarnings("NullAway.Init") // each page sets its parser
    private JsonTables(String name, FileOptions options) {
        this.name = name;
        this.options = options;
        budget = new Budget(name, options);
    }

    static Grid read(String name, String text, FileOptions options) {
        JsonTables reader = new JsonTables(name, options);
        int start = 0;
        for (int end; (end = text.indexOf(JsonPage.SEPARATOR, start)) >= 0; start = end + 1) {
            reader.readPage(text.substring(start, end));
        }
        String last = text.substring(start);
        reader.readPage(last);
        String sign = JsonPage.of(last).sign();
        if (sign != null) {
            options.warnings()
                    .accept(
                            name + ": the JSON's \"" + sign
                                    + "\" says that more pages follow, and they are not in this file; give the reply's URL to have all of them read");
        }
        return reader.choose().build(start > 0);
    }

    private void readPage(String text) {
        budget.hold(Budget.OBJECT_BYTES);
        columnNames.clear();
        try (JsonParser page = JSON.createParser(text)) {
            parser = page;
            if (parser.nextToken() != null && hasSeveralValues(text)) {
                rows("");
            } else {
                search("");
            }
        } catch (JsonProcessingException e) {
            int line = e.getLocation() == null ? 1 : Math.max(e.getLocation().getLineNr(), 1);
            throw new UserError(
                    name + ":" + line + ": the JSON is cut off or damaged: "
                            + TableFiles.oneLine(e.getOriginalMessage()
                                    .replaceFirst("(?s) *\\(?(start marker|for \\w+ starting) at.*|, from `.*", "")),
                    e);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static boolean hasSeveralValues(String text) throws IOException {
        try (JsonParser ahead = JSON.createParser(text)) {
            ahead.nextToken();
            ahead.skipChildren();
            return ahead.nextToken() != null;
        }
    }

    /** Looks for lists in the value that starts at the current token. */
    private void search(String path) throws IOException {
        if (parser.currentToken() == JsonToken.START_OBJECT) {
            while (parser.nextToken() == JsonToken.FIELD_NAME) {
                String key = parser.currentName();
                if (parser.nextToken().isStructStart()) {
                    budget.hold(2L * Budget.OBJECT_BYTES + path.length() + key.length());
                    search((path.isEmpty() ? "" : path + ".") + key);
                }
            }
        } else if (parser.currentToken() == JsonToken.START_ARRAY) {
            if (parser.nextToken().isStructStart()) {
                rows(path);
            } else if (path.endsWith("columns")) {
                columnNames.addAll(scalars(true));
                budget.checkColumns(columnNames.size());
            } else {
                plainLists.computeIfAbsent(path, absent -> new ArrayList<>()).addAll(scalars(true));
            }
        }
    }

    /** Reads rows from the current token to the end of their list, or of the document. */
    private void rows(String path) throws IOException {
        paths.add(path);
        boolean wanted = options.sheet() == null || path.equalsIgnoreCase(options.sheet());
        List<String> header = columnNames;
        JsonRecords table = tablesByPath.get(path);
        for (JsonToken token = parser.currentToken();
                token != null && token != JsonToken.END_ARRAY;
                token = parser.nextToken()) {
            int line = parser.currentTokenLocation().getLineNr();
            Map<String, String> row = new LinkedHashMap<>();
            if (token == JsonToken.START_OBJECT) {
                flatten("", row);
            } else if (token == JsonToken.START_ARRAY) {
                parser.nextToken();
                List<String> cells = scalars(false);
                if (header.isEmpty()) {
                    header = cells;
                    continue;
                }
                for (int i = 0; i < Math.min(cells.size(), header.size()); i++) {
                    row.putIfAbsent(header.get(i), cells.get(i));
                }
            }
            if ((path.endsWith("columns") || path.endsWith("fields"))
                    && (row.containsKey("name") || row.containsKey("id"))) {
                // Socrata, CKAN and ArcGIS describe their columns in a list of their own.
                columnNames.add(row.getOrDefault("name", row.getOrDefault("id", "")));
                budget.checkColumns(columnNames.size());
            } else if (wanted && !row.isEmpty()) {
                if (table == null) {
                    table = tables.computeIfAbsent(
                            row.keySet().stream().sorted().toList(), absent -> new JsonRecords(name, options, budget));
                    tablesByPath.put(path, table);
                }
                if (!path.isEmpty()) {
                    row.putIfAbsent(LIST_COLUMN, path);
                }
                table.add(row, line);
            }
        }
        if (tables.size() > MAX_FORMS) {
            throw TableFiles.whichSheet(name, "lists", List.copyOf(paths), options);
        }
    }

    /** An object within a row gives its keys, after its own unless it only wraps the row, as GeoJSON's properties do. */
    private void flatten(String outer, Map<String, String> row) throws IOException {
        while (parser.nextToken() == JsonToken.FIELD_NAME) {
            String key = parser.currentName();
            if (parser.nextToken() == JsonToken.START_OBJECT) {
                flatten(key, row);
            } else {
                boolean wrapper =
                        List.of("", "attributes", "properties", "fields").contains(outer);
                row.put(wrapper ? key : outer + "." + key, scalar());
                budget.checkColumns(row.size());
            }
        }
    }

    /** The values from the current token to the end of their list, which may be {@code kept} beyond its row. */
    private List<String> scalars(boolean kept) throws IOException {
        List<String> values = new ArrayList<>();
        for (; parser.currentToken() != JsonToken.END_ARRAY; parser.nextToken()) {
            String value = scalar();
            if (kept) {
                budget.hold(Budget.OBJECT_BYTES + (long) value.length());
            } else {
                budget.checkRoom((long) Budget.OBJECT_BYTES * values.size());
            }
            values.add(value);
        }
        return values;
    }

    private String scalar() throws IOException {
        JsonToken token = parser.currentToken();
        if (token.isStructStart() || token == JsonToken.VALUE_NULL) {
            parser.skipChildren();
            return "";
        }
        return token.isNumeric() ? NumberReader.unmistakable(parser.getText()) : parser.getText();
    }

    private JsonRecords choose() {
        List<JsonRecords> found = List.copyOf(tables.values());
        if (found.size() > 1) {
            found = found.stream()
                    .filter(table -> table.size() > 1
                            && table.headers().stream()
                                            .filter(options.isKnownHeader())
                                            .count()
                                    >= 2)
                    .toList();
        }
        if (found.size() == 1) {
            return found.get(0);
        }
        if (!paths.isEmpty() && (!tables.isEmpty() || options.sheet() != null)) {
            throw TableFiles.whichSheet(name, "lists", List.copyOf(paths), options);
        }
        int size = plainLists.values().stream().mapToInt(List::size).max().orElse(0);
        plainLists.values().removeIf(list -> list.size() < size);
        if (size == 0 || plainLists.size() < 2) {
            throw new UserError(name + ":1: the JSON holds no list of rows");
        }
        JsonRecords table = new JsonRecords(name, options, budget);
        for (int i = 0; i < size; i++) {
            Map<String, String> row = new LinkedHashMap<>();
            for (Map.Entry<String, List<String>> column : plainLists.entrySet()) {
                row.put(column.getKey(), column.getValue().get(i));
            }
            table.add(row, 1);
        }
        return table;
    }
}
