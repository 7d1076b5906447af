package io.epistream.cli.support;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import io.epistream.cli.Epistream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** What a command gave. */
public record Cli(int exitCode, String out, String err) {
    public static final Path ROOT = Path.of(System.getProperty("epistream.root"));
    public static final Path EXAMPLES = ROOT.resolve("forecaster/examples");
    public static final Path SHARED =
            Path.of(System.getProperty("epistream.shared")).normalize();
    public static final Path FEEDS = SHARED.resolve("feeds/latest");

    /** Runs a command in this process. */
    public static Cli run(Object... arguments) {
        return run(Map.of(), arguments);
    }

    public static Cli run(Map<String, String> environment, Object... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int exitCode = Epistream.execute(
                words(arguments).toArray(String[]::new), environment, new PrintWriter(out), new PrintWriter(err));
        return new Cli(exitCode, out.toString(), err.toString());
    }

    /** A string is split at its spaces, so that options can be written as typed; a path is one word. */
    public static List<String> words(Object... arguments) {
        return Stream.of(arguments)
                .flatMap(argument ->
                        argument instanceof String text ? Stream.of(text.split(" ")) : Stream.of(argument.toString()))
                .toList();
    }

    public Cli succeeded() {
        assertThat(exitCode).as(out + err).isZero();
        return this;
    }

    /** Asserts this exit code, and that the last thing said is one line with these words and no stack trace. */
    public void failedWith(int expected, String... words) {
        assertThat(exitCode).as(err).isEqualTo(expected);
        assertThat(err).doesNotContain("\tat ", "Exception");
        assertThat(err.lines().filter(line -> line.startsWith("error: ")).toList())
                .last()
                .asString()
                .contains(words);
    }

    public List<NamedCsvRecord> rows() {
        return rows(succeeded().out);
    }

    public static List<NamedCsvRecord> rows(String csv) {
        return CsvReader.builder().ofNamedCsvRecord(csv).stream().toList();
    }

    public static double number(NamedCsvRecord row, String column) {
        return Double.parseDouble(row.getField(column));
    }

    public JsonNode json() {
        return json(succeeded().out);
    }

    public static JsonNode json(String text) {
        try {
            return new ObjectMapper().readTree(text);
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }
}
