package io.epistream.ingest.layout.internal;

import io.epistream.ingest.table.BadCell;
import io.epistream.ingest.table.Header;
import java.util.List;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Warns of a column that is ignored, as unknown ones are, although it seems meant for one that the table lacks. */
final class MisnamedColumns {
    private static final LevenshteinDistance TWO_SLIPS = new LevenshteinDistance(2);

    private static final List<List<String>> WANTED = List.of(
            List.of("population"),
            Quantity.DEATHS.fields(),
            Quantity.TESTS.fields(),
            Quantity.IMPORTED.fields(),
            List.of("hospitalized", "new_admissions"),
            Quantity.CRITICAL.fields());

    private MisnamedColumns() {}

    static void warn(Layout layout) {
        for (List<String> fields : WANTED) {
            if (fields.stream().allMatch(layout::isOpen)) {
                for (int column : layout.free(column -> resembles(layout, column, fields))) {
                    layout.warn("the column " + BadCell.quoted(layout.header(column)) + " is ignored; did you mean "
                            + String.join(" or ", fields) + "?");
                }
            }
        }
    }

    private static boolean resembles(Layout layout, int column, List<String> fields) {
        String key = Header.key(layout.header(column));
        Quantity quantity = key.contains("travel") ? Quantity.IMPORTED : Quantity.of(layout.terms(column));
        boolean named = quantity != null
                && fields.equals(quantity.fields())
                && NumberCells.holdsNumbers(layout.grid.column(column));
        return named
                || (fields.contains("hospitalized") && layout.terms(column).isOnly(Term.HOSPITAL))
                || fields.stream().anyMatch(field -> TWO_SLIPS.apply(key, Header.key(field)) >= 0);
    }
}
