package io.epistream.service.export;

import com.fasterxml.jackson.core.io.NumberOutput;
import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A way to lay things out in rows. Its columns are a contract: add to the end, and never rename one. */
public record Sheet<T>(List<Column<T>> columns) {
    private static final MathContext DIGITS = new MathContext(8);

    /**
     * The places in a text, such as a region's name from a feed, at which a spreadsheet could start a formula. Quotes
     * do not protect them: a spreadsheet that splits on another separator than ours finds the quotes in mid-cell, and
     * ignores them. After a mere space, a dash, a signed number or an option's name is left alone.
     */
    private static final Pattern FORMULA = Pattern.compile(
            "^(?=[\\t\\r])|(?:^|[,;|\\t\\r\\n])[ \"]*+(?=[=+@-])| \"*+(?=[=+@-](?![\\d.]*+%?[,;)]? |-[a-z-]++[.,]?(?: |$)))");

    /** What a column holds, for formats that declare it: Avro, Parquet and SQL. A released column keeps its type. */
    public enum Type {
        TEXT,
        DATE,
        INTEGER,
        NUMBER,
        BOOLEAN
    }

    /** A named value of a row; null is an empty cell. */
    public record Column<T>(String name, Function<T, @Nullable Object> value, Type type) {
        /** A column of numbers. */
        public Column(String name, Function<T, @Nullable Object> value) {
            this(name, value, Type.NUMBER);
        }
    }

    public static <T> Sheet<T> of() {
        return new Sheet<>(List.of());
    }

    /** This sheet with one more column. Formats that declare types take it for numbers. */
    public Sheet<T> with(String name, Function<T, @Nullable Object> value) {
        return with(new Column<>(name, value));
    }

    /** This sheet with a column of strings or enum constants. */
    Sheet<T> text(String name, Function<T, @Nullable Object> value) {
        return with(new Column<>(name, value, Type.TEXT));
    }

    Sheet<T> date(String name, Function<T, @Nullable LocalDate> value) {
        return with(new Column<>(name, value::apply, Type.DATE));
    }

    Sheet<T> integer(String name, Function<T, @Nullable Integer> value) {
        return with(new Column<>(name, value::apply, Type.INTEGER));
    }

    Sheet<T> bool(String name, Function<T, @Nullable Boolean> value) {
        return with(new Column<>(name, value::apply, Type.BOOLEAN));
    }

    private Sheet<T> with(Column<T> column) {
        return new Sheet<>(Stream.concat(columns.stream(), Stream.of(column)).toList());
    }

    /** These columns, for rows that hold one of this sheet's. */
    public <U> Sheet<U> over(Function<U, T> part) {
        return new Sheet<>(columns.stream()
                .map(column -> new Column<U>(column.name, part.andThen(column.value), column.type))
                .toList());
    }

    /** A row as an object whose keys are the columns' names. */
    public Map<String, @Nullable Object> object(T row) {
        Map<String, @Nullable Object> object = new LinkedHashMap<>();
        columns.forEach(column -> object.put(column.name, column.value.apply(row)));
        return object;
    }

    /** Writes the header and the rows, and leaves the writer open. */
    public void writeCsv(Stream<T> rows, Writer out) {
        write(Stream.of(columns.stream().map(Column::name).toList()), out);
        writeCsvRows(rows, out);
    }

    /** Writes more rows under a header that is already there. */
    public void writeCsvRows(Stream<T> rows, Writer out) {
        write(
                rows.map(row -> columns.stream()
                        .map(column -> cell(column.value.apply(row)))
                        .toList()),
                out);
    }

    private static void write(Stream<List<String>> records, Writer out) {
        try {
            CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(out);
            records.forEachOrdered(csv::writeRecord);
            csv.flush();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String cell(@Nullable Object value) {
        if (value instanceof Double number) {
            return decimal(number);
        }
        if (value instanceof Float number) {
            return decimal(number);
        }
        return value instanceof CharSequence text
                ? FORMULA.matcher(text).replaceAll("$0'")
                : Objects.toString(value, "");
    }

    /** The shortest digits that give the same float, without an exponent. */
    private static String decimal(float number) {
        if (!Float.isFinite(number)) {
            return "";
        }
        String digits = NumberOutput.toString(number, true);
        return digits.endsWith("0") || digits.indexOf('E') >= 0
                ? new BigDecimal(digits).stripTrailingZeros().toPlainString()
                : digits;
    }

    private static String decimal(double number) {
        if (!Double.isFinite(number)) {
            return "";
        }
        if (number == Math.rint(number) && Math.abs(number) < 1e15) {
            return Long.toString((long) number);
        }
        BigDecimal rounded = BigDecimal.valueOf(number).round(DIGITS).stripTrailingZeros();
        return Math.abs(number) < 1e-6 ? rounded.toString() : rounded.toPlainString();
    }
}
