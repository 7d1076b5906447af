package io.epistream.ingest.table;

import io.epistream.ingest.table.internal.NumberReader;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.apache.commons.lang3.StringUtils;

/** Finds the header and the separator of a delimited file, below any titles and notes. */
final class HeaderSearch {
    private static final List<Character> SEPARATORS = List.of(',', ';', '\t', '|');
    private static final int MAX_LINES_ABOVE_HEADER = 50;
    private static final int MAX_LINES_OF_HEADER = 30;

    /** Each line is tried many times over. This is enough for a header of dates in every column that a table may have. */
    private static final int MAX_LENGTH = 1 << 18;

    private final List<String> lines;

    record Found(Header header, char separator) {}

    HeaderSearch(String text) {
        lines = text.lines()
                .limit(2L * MAX_LINES_ABOVE_HEADER)
                .map(line -> StringUtils.left(line, MAX_LENGTH))
                .toList();
    }

    /** The first line that passes a test, split by the separator that gives it the most cells. */
    Optional<Found> first(Predicate<Found> test) {
        for (int line = 0; line < Math.min(lines.size(), MAX_LINES_ABOVE_HEADER); line++) {
            Found widest = null;
            for (char separator : SEPARATORS) {
                Found found = new Found(new Header(new Row(line + 1L, record(line, separator))), separator);
                if ((widest == null || found.header.width() > widest.header.width()) && test.test(found)) {
                    widest = found;
                }
            }
            if (widest != null) {
                return Optional.of(widest);
            }
        }
        return Optional.empty();
    }

    /** A header may have line breaks inside its quoted cells. */
    private List<String> record(int line, char separator) {
        String text = lines.get(line);
        for (int next = line + 1;
                text.length() < MAX_LENGTH
                        && hasOpenQuote(text)
                        && next < Math.min(lines.size(), line + MAX_LINES_OF_HEADER);
                next++) {
            text += "\n" + lines.get(next);
        }
        return Table.cells(hasOpenQuote(text) ? lines.get(line) : text, separator);
    }

    private static boolean hasOpenQuote(String text) {
        return (text.length() - text.replace("\"", "").length()) % 2 == 1;
    }

    /** "Date,2021-03-01" above a table is a note about the export, not a header. */
    static boolean isNote(Header header) {
        return header.width() == 2 && header.row().text(1).chars().limit(1).anyMatch(Character::isDigit);
    }

    /** The line with known column names, or else the first that is as wide as the rows. */
    Optional<Found> likeliest(Predicate<String> isKnown) {
        Optional<Found> own = first(found -> found.header.column("date") >= 0 && found.header.column("region") >= 0);
        if (own.isPresent()) {
            return own;
        }
        char separator = SEPARATORS.stream()
                .max(Comparator.<Character>comparingInt(this::usualWidth)
                        // Decimal commas split the rows of a file with semicolons as often as the semicolons do.
                        .thenComparing(candidate -> candidate != ','))
                .orElseThrow();
        int usual = usualWidth(separator);
        Optional<Found> wide =
                first(found -> found.separator == separator && found.header.width() >= usual && !isNote(found.header));
        for (int needed = 2; needed > 0; needed--) {
            int least = needed;
            Optional<Found> named = first(found -> {
                Row row = found.header.row();
                boolean firstWide = wide.isPresent() && wide.get().header.row().line() == row.line();
                return found.header.width() >= (least == 1 ? usual : 2)
                        && (firstWide || !(isNote(found.header) || hasNumber(row)))
                        && row.cells().stream().filter(isKnown).limit(least).count() == least;
            });
            if (named.isPresent()) {
                return named;
            }
        }
        return wide;
    }

    private static boolean hasNumber(Row row) {
        return row.cells().stream().anyMatch(cell -> NumberReader.isNumber(cell.strip()));
    }

    private int usualWidth(char separator) {
        List<Integer> widths = new ArrayList<>();
        for (String line : lines.subList(lines.size() / 2, lines.size())) {
            if (!line.isBlank()) {
                widths.add(new Row(0, Table.cells(line, separator)).filledWidth());
            }
        }
        widths.sort(null);
        return widths.isEmpty() ? 1 : Math.max(1, widths.get(widths.size() / 2));
    }
}
