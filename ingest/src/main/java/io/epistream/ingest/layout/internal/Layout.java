package io.epistream.ingest.layout.internal;

import io.epistream.ingest.table.Header;
import io.epistream.ingest.table.internal.Cells;
import io.epistream.ingest.table.internal.Grid;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The columns of a table as they are given their fields, with what was assumed and what is still missing. */
final class Layout {
    private static final List<String> PERIOD_FIELDS = List.of("date", "year", "month", "week", "day");

    /** Those that several columns can name together. */
    private static final List<String> JOINED_FIELDS = List.of("region", "site");

    final Grid grid;
    final TableOptions options;

    private final Map<String, String> given;
    private final List<HeaderTerms> terms;
    private final Map<String, Integer> columns = new LinkedHashMap<>();
    private final Set<Integer> used = new HashSet<>();
    private final List<String> missing = new ArrayList<>();
    private final Consumer<String> notes;

    /** A layout in which the {@code given} fields have their columns already. */
    Layout(Grid grid, TableOptions options, Map<String, String> given, Consumer<String> notes) {
        this.grid = grid;
        this.options = options;
        this.given = given;
        this.notes = notes;
        terms = grid.headers().stream().map(HeaderTerms::new).toList();
        given.forEach((field, header) -> {
            int column = find(grid, header);
            if (column >= 0) {
                assign(field, column);
            } else if (!header.isEmpty()
                    && !(JOINED_FIELDS.contains(field) && !parts(grid, header).isEmpty())) {
                lacks("there is no column " + header + ", which was named for " + field);
            }
        });
        for (RowFilter filter : options.where()) {
            if (grid.find(filter.header()) < 0) {
                lacks("there is no column " + filter.header() + ", which --where names");
            }
        }
    }

    /** The column with a header, or with the first of several that are joined by |; −1 if there is none. */
    private static int find(Grid grid, String header) {
        if (header.isEmpty() || (header.contains("+") && !parts(grid, header).isEmpty())) {
            return -1;
        }
        int column = grid.find(header);
        for (String alternative : header.split("\\|", -1)) {
            column = column >= 0 || alternative.isBlank() ? column : grid.find(alternative.strip());
        }
        return column;
    }

    /** The columns whose headers are joined by +; none unless the table has them all. */
    static List<Integer> parts(Grid grid, String header) {
        List<Integer> parts = new ArrayList<>();
        for (String part : header.split("\\+", -1)) {
            parts.add(part.isBlank() ? -1 : grid.find(part.strip()));
        }
        return parts.contains(-1) || grid.headers().contains(header) ? List.of() : parts;
    }

    /** The columns of a field that several can name together. */
    List<Integer> parts(String field) {
        List<Integer> parts = parts(grid, given(field));
        return parts.isEmpty() && has(field) ? List.of(column(field)) : parts;
    }

    /** The row's texts in some columns, as one name. */
    String joined(List<Integer> some, int row) {
        return some.stream()
                .map(column -> grid.column(column).text(row))
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining(", "));
    }

    void assign(String field, int column) {
        if (grid.headers().stream()
                        .filter(other -> other.equalsIgnoreCase(header(column)))
                        .count()
                > 1) {
            throw grid.refusal(grid.headerLine(), "two columns are named " + header(column) + "; remove or rename one");
        }
        columns.put(field, column);
        used.add(column);
    }

    void unassign(String field) {
        columns.remove(field);
    }

    /** Keeps a column from being taken for anything else. */
    void reserve(int column) {
        used.add(column);
    }

    /** Takes the column that has one of these very names, unless the user has spoken for the field. */
    void assignByName(String field, String... names) {
        for (String name : names) {
            List<Integer> named = free(column -> Header.key(header(column)).equals(Header.key(name)));
            if (named.size() > 1 && isOpen(field)) {
                throw grid.refusal(
                        grid.headerLine(), "two columns are named " + header(named.get(0)) + "; remove or rename one");
            }
            if (named.size() == 1 && isOpen(field)) {
                assign(field, named.get(0));
            }
        }
    }

    /** Whether the field has no column yet, and the user has said nothing about it. */
    boolean isOpen(String field) {
        return !columns.containsKey(field) && !isGiven(field);
    }

    boolean isGiven(String field) {
        return given.containsKey(field);
    }

    String given(String field) {
        return given.getOrDefault(field, "");
    }

    boolean has(String field) {
        return columns.containsKey(field);
    }

    /** The field's column; −1 if it has none. */
    int column(String field) {
        return columns.getOrDefault(field, -1);
    }

    @Nullable
    Cells cells(String field) {
        return has(field) ? grid.column(column(field)) : null;
    }

    /** A number that the rows of one day, week or month share, before their dates have been read. */
    int periodCode(int row) {
        int code = 0;
        for (String field : PERIOD_FIELDS) {
            Cells cells = cells(field);
            code = cells == null ? code : code * cells.values().size() + cells.code(row);
        }
        return code & Integer.MAX_VALUE;
    }

    /** The columns that have no field yet and pass a test. */
    List<Integer> free(Predicate<Integer> test) {
        return IntStream.range(0, terms.size())
                .boxed()
                .filter(column -> !used.contains(column) && test.test(column))
                .toList();
    }

    String header(int column) {
        return grid.headers().get(column);
    }

    List<String> headers(List<Integer> some) {
        return some.stream().map(this::header).toList();
    }

    HeaderTerms terms(int column) {
        return terms.get(column);
    }

    /** Whether the table is in epistream's own form, whose dates and absent rows mean what the manual says. */
    boolean isOwnForm() {
        return List.of("date", "region").stream().allMatch(field -> has(field) && hasOwnName(field))
                && Quantity.allFields()
                        .anyMatch(field -> has(field) && hasOwnName(field) && !field.equals("total_admissions"));
    }

    boolean hasOwnName(String field) {
        return Header.key(header(column(field))).equals(Header.key(field));
    }

    void note(String assumption) {
        notes.accept(grid.name() + ": " + assumption);
    }

    void warn(String message) {
        grid.warnings().at(grid.headerLine(), message);
    }

    void lacks(String what) {
        missing.add(what);
    }

    /** Refuses the table with all that is missing, if anything is. */
    void checkComplete() {
        if (!missing.isEmpty()) {
            throw grid.refusal(
                    grid.headerLine(),
                    String.join("; ", missing) + ". The headers are: " + Wording.some(grid.headers(), 40));
        }
    }

    /** The header of each field that has a column. */
    Map<String, String> chosen() {
        Map<String, String> chosen = new LinkedHashMap<>();
        for (String field : TableReading.FIELDS) {
            if (has(field)) {
                chosen.put(field, header(column(field)));
            }
        }
        return chosen;
    }

    /** Says which columns were taken for a field that they are not named after. */
    void noteGuesses() {
        List<String> guesses = new ArrayList<>();
        chosen().forEach((field, header) -> {
            if (!isGiven(field) && !hasOwnName(field) && !header.equalsIgnoreCase("hospitalised")) {
                guesses.add(header + " as " + field);
            }
        });
        if (!guesses.isEmpty()) {
            note("reading " + String.join(", ", guesses) + "; --column FIELD=HEADER says otherwise");
        }
    }
}
