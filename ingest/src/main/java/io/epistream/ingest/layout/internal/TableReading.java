package io.epistream.ingest.layout.internal;

import io.epistream.ingest.feed.Field;
import io.epistream.ingest.feed.Pull;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What came of reading a table: its regions or the reason for refusing it, and what was understood on the way.
 *
 * @param columns the header that was taken for each field
 * @param notes what was assumed, and what was passed over
 */
public record TableReading(
        @Nullable Pull pull,
        @Nullable String refusal,
        List<String> headers,
        List<List<String>> firstRows,
        Map<String, String> columns,
        List<String> notes) {

    /** The fields that say what a row is about. */
    public static final List<String> LABELS =
            List.of("date", "published", "delay", "year", "week", "month", "day", "region", "age");

    /** The fields that a column can be named for. */
    public static final List<String> FIELDS = Stream.of(
                    List.of("date", "region", "population"),
                    Field.ALL.stream().map(Field::column).toList(),
                    List.of(
                            "wastewater",
                            "site",
                            "total_admissions",
                            "published",
                            "year",
                            "week",
                            "month",
                            "day",
                            "age",
                            "cases_per_100k",
                            "delay"))
            .flatMap(List::stream)
            .toList();
}
