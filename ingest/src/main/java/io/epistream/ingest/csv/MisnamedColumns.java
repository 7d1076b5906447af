package io.epistream.ingest.csv;

import io.epistream.ingest.table.BadCell;
import io.epistream.ingest.table.Header;
import io.epistream.ingest.table.Table;
import java.util.List;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Warns of a column that is ignored, as unknown ones are, although it seems meant for one that the table lacks. */
final class MisnamedColumns {
    private static final LevenshteinDistance TWO_SLIPS = new LevenshteinDistance(2);

    private static final List<Wanted> WANTED = List.of(
            new Wanted(List.of("population"), List.of("pop", "inhabitants")),
            new Wanted(List.of("total_deaths", "new_deaths"), List.of("deaths", "deceased")),
            new Wanted(List.of("total_tests"), List.of("tests", "newtests")),
            new Wanted(List.of("hospitalized", "hospitalised"), List.of("hospital")),
            new Wanted(List.of("critical"), List.of("icu", "intensivecare")));

    /** A quantity's column names, and other words for it that do not say exactly what is counted. */
    private record Wanted(List<String> names, List<String> looseKeys) {
        boolean resembles(String key) {
            return looseKeys.contains(key)
                    || names.stream().anyMatch(name -> TWO_SLIPS.apply(key, Header.key(name)) >= 0);
        }
    }

    private MisnamedColumns() {}

    static void warn(Table table) {
        Header header = table.header();
        for (Wanted wanted : WANTED) {
            if (header.column(wanted.names.toArray(String[]::new)) >= 0) {
                continue;
            }
            for (int column = 0; column < header.width(); column++) {
                String name = header.row().text(column);
                if (wanted.resembles(Header.key(name))) {
                    table.warnings()
                            .at(
                                    header.row().line(),
                                    "the column " + BadCell.quoted(name) + " is ignored; did you mean "
                                            + String.join(" or ", wanted.names) + "?");
                }
            }
        }
    }
}
