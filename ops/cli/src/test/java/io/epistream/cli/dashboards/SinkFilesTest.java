package io.epistream.cli.dashboards;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.epistream.cli.support.Cli;
import io.epistream.cli.support.Fixtures;
import io.epistream.service.export.AvroJson;
import io.epistream.service.export.Sheet;
import io.epistream.service.export.internal.FlatTable;
import io.epistream.service.export.internal.TableName;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The sinks' configurations and the SQL tables follow from the columns. This writes them, and compares the shipped ones. */
class SinkFilesTest {
    private static final String JSON_CONVERTER = "org.apache.kafka.connect.json.JsonConverter";

    @Test
    void shouldShipSinksAndTablesWithTodaysColumns() {
        Map<String, String> files = new LinkedHashMap<>();
        StringBuilder sql = new StringBuilder("-- Made from the results' columns by SinkFilesTest.\n");
        for (TableName name : TableName.values()) {
            files.put("sinks/" + name + ".json", sink(name.table()));
            sql.append(createTable(name.table()));
        }
        files.put("sql/1-tables.sql", sql.toString());

        files.forEach((name, text) ->
                Fixtures.write(Cli.ROOT.resolve("ops/cli/target/connect").resolve(name), text));
        assertThat(files.keySet().stream().filter(name -> !files.get(name).equals(shipped(name))))
                .as("out of date; refresh them with: cp -r ops/cli/target/connect ops/")
                .isEmpty();
    }

    private static String shipped(String name) {
        Path file = Cli.ROOT.resolve("ops/connect").resolve(name);
        return Files.exists(file) ? Fixtures.read(file) : "";
    }

    private static String createTable(FlatTable<?, ?> table) {
        return "\nCREATE TABLE " + table.name() + " (\n"
                + table.fields().stream()
                        .map(field -> "  \"" + field.name() + "\" " + sqlType(field.type()) + ",\n")
                        .collect(joining())
                + table.primaryKey().stream()
                        .map(field -> '"' + field.name() + '"')
                        .collect(joining(", ", "  PRIMARY KEY (", ")\n);\n"));
    }

    private static String sqlType(Sheet.Type type) {
        return switch (type) {
            case TEXT -> "text";
            case DATE -> "date";
            case INTEGER -> "integer";
            case NUMBER -> "double precision";
            case BOOLEAN -> "boolean";
        };
    }

    private static String sink(FlatTable<?, ?> table) {
        Map<String, String> config = new LinkedHashMap<>();
        config.put("connector.class", "io.debezium.connector.jdbc.JdbcSinkConnector");
        config.put("topics", "epistream.json." + table.name());
        config.put("collection.name.format", table.name());
        config.put("connection.url", "${env:POSTGRES_URL}");
        config.put("connection.username", "${env:POSTGRES_USER}");
        config.put("connection.password", "${env:POSTGRES_PASSWORD}");
        config.put("connection.pool.min_size", "1");
        config.put("connection.pool.acquire_increment", "1");

        config.put("insert.mode", "upsert");
        config.put("primary.key.mode", "record_key");
        config.put("delete.enabled", "true");
        config.put("schema.evolution", "basic");
        config.put("quote.identifiers", "true");
        config.put("consumer.override.isolation.level", "read_committed");
        config.put("consumer.override.allow.auto.create.topics", "false");
        parseDates(table, config);
        config.put("key.converter", JSON_CONVERTER);
        config.put("key.converter.schema.content", connectSchema(table, table.primaryKey()));
        config.put("value.converter", JSON_CONVERTER);
        config.put("value.converter.schema.content", connectSchema(table, table.fields()));

        Map<String, Object> connector = new LinkedHashMap<>();
        connector.put("name", "epistream-" + table.name());
        connector.put("config", config);
        return AvroJson.pretty(connector).replace("\r", "").replace("\" : ", "\": ") + "\n";
    }

    /** Connect's own dates are counts of days, and the mirror's are text. */
    private static void parseDates(FlatTable<?, ?> table, Map<String, String> config) {
        Map<String, String> transforms = new LinkedHashMap<>();
        List<String> aliases = new ArrayList<>();
        for (FlatTable.Field field : table.fields()) {
            if (field.type() == Sheet.Type.DATE) {
                for (String part : table.primaryKey().contains(field) ? List.of("Key", "Value") : List.of("Value")) {
                    String alias = field.name() + part;
                    aliases.add(alias);
                    String start = "transforms." + alias + ".";
                    transforms.put(start + "type", "org.apache.kafka.connect.transforms.TimestampConverter$" + part);
                    transforms.put(start + "field", field.name());
                    transforms.put(start + "format", "yyyy-MM-dd");
                    transforms.put(start + "target.type", "Date");
                }
            }
        }
        config.put("transforms", String.join(",", aliases));
        config.putAll(transforms);
    }

    private static String connectSchema(FlatTable<?, ?> table, List<FlatTable.Field> fields) {
        Stream<Map<String, Object>> described = fields.stream()
                .map(field -> new TreeMap<>(Map.of(
                        "field", field.name(),
                        "type", connectType(field.type()),
                        "optional", !table.primaryKey().contains(field))));
        return new String(
                AvroJson.bytes(new TreeMap<>(Map.of("type", "struct", "fields", described.toList()))),
                StandardCharsets.UTF_8);
    }

    private static String connectType(Sheet.Type type) {
        return switch (type) {
            case TEXT, DATE -> "string";
            case INTEGER -> "int32";
            case NUMBER -> "double";
            case BOOLEAN -> "boolean";
        };
    }
}
