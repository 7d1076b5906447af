package io.epistream.service.export.internal;

import com.fasterxml.jackson.core.io.NumberInput;
import com.fasterxml.jackson.core.io.NumberOutput;
import io.epistream.schemas.Topic;
import io.epistream.schemas.avro.Alert;
import io.epistream.schemas.avro.Estimate;
import io.epistream.schemas.avro.Forecast;
import io.epistream.schemas.avro.HistoryDay;
import io.epistream.schemas.avro.HistoryMonth;
import io.epistream.schemas.avro.Projection;
import io.epistream.service.export.Sheet;
import io.epistream.service.export.Sheets;
import java.io.Writer;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/**
 * One kind of result, for all regions, as a table. The columns are its CSV's.
 *
 * @param <S> the record that rows are made from
 * @param <R> what the sheet takes for a row
 */
public final class FlatTable<S extends SpecificRecord, R> {
    public static final FlatTable<Estimate, ?> ESTIMATES = new FlatTable<>(
            "estimates",
            Topic.LATEST_ESTIMATES,
            Sheets.ESTIMATES,
            List.of("region"),
            estimate -> estimate.getWithdrawn() ? Stream.empty() : Stream.of(estimate));
    public static final FlatTable<HistoryMonth, ?> HISTORY = new FlatTable<>(
            "history",
            Topic.HISTORY,
            historyWithRegion(),
            List.of("region", "date"),
            month -> month.getDays().stream().map(day -> new RegionDay(month.getRegion(), day)));
    public static final FlatTable<Forecast, ?> FORECASTS = new FlatTable<>(
            "forecasts",
            Topic.FORECASTS,
            Sheets.FORECASTS,
            List.of("location", "target", "horizon", "output_type_id"),
            Sheets::quantiles);
    public static final FlatTable<Projection, ?> PROJECTIONS = new FlatTable<>(
            "projections", Topic.PROJECTIONS, Sheets.PROJECTIONS, List.of("region", "scenario", "day"), Sheets::days);
    public static final FlatTable<Alert, ?> ALERTS =
            new FlatTable<>("alerts", Topic.ALERTS, Sheets.ALERTS, List.of("id"), Stream::of);

    private final String name;
    private final Topic<S> topic;
    private final Sheet<R> sheet;
    private final List<Field> fields;
    private final List<Field> primaryKey;
    private final Function<S, Stream<R>> rowsOf;

    /** A column, and its position in a row. */
    public record Field(String name, Sheet.Type type, int position) {}

    private record RegionDay(String region, HistoryDay day) {}

    private FlatTable(String name, Topic<S> topic, Sheet<R> sheet, List<String> key, Function<S, Stream<R>> rowsOf) {
        this.name = name;
        this.topic = topic;
        this.sheet = sheet;
        this.rowsOf = rowsOf;
        List<Field> all = new ArrayList<>();
        sheet.columns().forEach(column -> all.add(new Field(column.name(), column.type(), all.size())));
        fields = List.copyOf(all);
        primaryKey = key.stream()
                .flatMap(column -> fields.stream().filter(field -> field.name.equals(column)))
                .toList();
    }

    /** The API's history is of one region, so its CSV has no such column. */
    private static Sheet<RegionDay> historyWithRegion() {
        return new Sheet<>(Stream.concat(
                        Stream.of(new Sheet.Column<RegionDay>("region", RegionDay::region, Sheet.Type.TEXT)),
                        Sheets.HISTORY.over(RegionDay::day).columns().stream())
                .toList());
    }

    public String name() {
        return name;
    }

    /** The topic that holds the records. */
    public Topic<S> topic() {
        return topic;
    }

    public List<Field> fields() {
        return fields;
    }

    /** The columns that identify a row. They are never null. */
    public List<Field> primaryKey() {
        return primaryKey;
    }

    /** A record's rows. By its column's type, a cell is a String, LocalDate, Integer, finite Double or Boolean. */
    public Stream<List<@Nullable Object>> rows(S record) {
        return rowsOf.apply(record).map(row -> {
            List<@Nullable Object> cells = new ArrayList<>(fields.size());
            for (Sheet.Column<R> column : sheet.columns()) {
                Object value = column.value().apply(row);
                cells.add(value == null ? null : typed(column, value));
            }
            return cells;
        });
    }

    private @Nullable Object typed(Sheet.Column<R> column, Object value) {
        return switch (column.type()) {
            case TEXT -> value.toString();
            case DATE -> (LocalDate) value;
            case INTEGER -> (Integer) value;
            case BOOLEAN -> (Boolean) value;
            case NUMBER -> finite((Number) value);
        };
    }

    /** A float keeps the digits that the API prints: 1.2, where widening it would give 1.2000000476837158. */
    private static @Nullable Double finite(Number number) {
        if (!Double.isFinite(number.doubleValue())) {
            return null;
        }
        return number instanceof Float single
                ? NumberInput.parseDouble(NumberOutput.toString(single.floatValue(), true), true)
                : number.doubleValue();
    }

    void writeCsvHeader(Writer out) {
        sheet.writeCsv(Stream.empty(), out);
    }

    void writeCsvRows(List<S> records, Writer out) {
        sheet.writeCsvRows(records.stream().flatMap(rowsOf), out);
    }
}
