package io.epistream.ingest.table.internal;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import io.epistream.schemas.UserError;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Reads the table in a JSON document or in JSON Lines, as a stream of tokens. The rows may be objects, or lists under
 * a list of column names, at the top or inside a wrapper; or there may be a list for each column.
 */
final class JsonTables {
    private static final JsonFactory JSON = JsonFactory.builder()
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .enable(JsonReadFeature.ALLOW_TRAILING_COMMA)
            .build();
    /** The column that tells apart lists of the same form, such as one for each country. */
    private static final String LIST_COLUMN = "list";

    private static final int MAX_FORMS = 200;

    private final String name;
    private final FileOptions options;
    private final JsonParser parser;
    /** Lists whose rows have the same keys make one table. */
    private final Map<List<String>, JsonRecords> tables = new LinkedHashMap<>();

    private final List<String> paths = new ArrayList<>();
    private final Map<String, List<String>> plainLists = new LinkedHashMap<>();
    private final List<String> columnNames = new ArrayList<>();

    private JsonTables(String name, FileOptions options, JsonParser parser) {
        this.name = name;
        this.options = options;
        this.parser = parser;
    }

    static Grid read(String name, String text, FileOptions options) {
        try (JsonParser parser = JSON.createParser(text)) {
            JsonTables reader = new JsonTables(name, options, parser);
            parser.nextToken();
            if (hasSeveralValues(text)) {
                reader.rows("");
            } else {
                reader.search("");
            }
            return reader.choose().build();
        } catch (JsonProcessingException e) {
            int line = e.getLocation() == null ? 1 : Math.max(e.getLocation().getLineNr(), 1);
            throw new UserError(
                    name + ":" + line + ": the JSON is cut off or damaged: "
                            + e.getOriginalMessage()
                                    .replaceFirst("(?s) *\\(?(start marker|for \\w+ starting) at.*", ""),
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
                String inner = (path.isEmpty() ? "" : path + ".") + parser.currentName();
                parser.nextToken();
                search(inner);
            }
        } else if (parser.currentToken() == JsonToken.START_ARRAY) {
            if (parser.nextToken().isStructStart()) {
                rows(path);
            } else if (path.endsWith("columns")) {
                columnNames.addAll(scalars());
            } else {
                plainLists.put(path, scalars());
            }
        }
    }

    /** Reads rows from the current token to the end of their list, or of the document. */
    private void rows(String path) throws IOException {
        paths.add(path);
        boolean wanted = options.sheet() == null || path.equalsIgnoreCase(options.sheet());
        List<String> header = List.copyOf(columnNames);
        JsonRecords table = null;
        for (JsonToken token = parser.currentToken();
                token != null && token != JsonToken.END_ARRAY;
                token = parser.nextToken()) {
            int line = parser.currentTokenLocation().getLineNr();
            Map<String, String> row = new LinkedHashMap<>();
            if (token == JsonToken.START_OBJECT) {
                flatten("", row);
            } else if (token == JsonToken.START_ARRAY) {
                parser.nextToken();
                List<String> cells = scalars();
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
            } else if (wanted && !row.isEmpty()) {
                if (table == null) {
                    table = tables.computeIfAbsent(
                            row.keySet().stream().sorted().toList(), absent -> new JsonRecords(name, options));
                }
                if (!path.isEmpty()) {
                    row.putIfAbsent(LIST_COLUMN, path);
                }
                table.add(row, line);
            }
        }
        if (tables.size() > MAX_FORMS) {
            throw TableFiles.whichSheet(name, "lists", paths, options);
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
            }
        }
    }

    /** The values from the current token to the end of their list. */
    private List<String> scalars() throws IOException {
        List<String> values = new ArrayList<>();
        for (; parser.currentToken() != JsonToken.END_ARRAY; parser.nextToken()) {
            values.add(scalar());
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
            throw TableFiles.whichSheet(name, "lists", paths, options);
        }
        int size = plainLists.values().stream().mapToInt(List::size).max().orElse(0);
        plainLists.values().removeIf(list -> list.size() < size);
        if (size == 0 || plainLists.size() < 2) {
            throw new UserError(name + ":1: the JSON holds no list of rows");
        }
        JsonRecords table = new JsonRecords(name, options);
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
