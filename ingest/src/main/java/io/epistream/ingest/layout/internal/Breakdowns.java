package io.epistream.ingest.layout.internal;

import io.epistream.ingest.table.internal.Cells;
import io.epistream.ingest.table.internal.NumberReader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** The columns without a field in which rows of one region and day differ, such as age and sex. */
final class Breakdowns {
    private static final Pattern TOTAL = Pattern.compile(
            "(?iu)(total\\p{L}{0,2}|totaal|all|alle|both|overall|gesamt|insgesamt|tous|todos|todas|tutti|ambos)"
                    + "([ _-]?(ages?|âges|age groups|sexes|genders|groups|edades|persons))?|0?0\\+");

    private final Layout layout;
    private final List<Integer> columns;
    private final List<boolean[]> totals = new ArrayList<>();
    private final Set<String> totalsTaken = new LinkedHashSet<>();

    /** Looks at the groups that have several rows. */
    Breakdowns(Layout layout, List<int[]> groups) {
        this.layout = layout;
        List<Integer> differing = new ArrayList<>(layout.free(column -> !groups.isEmpty()
                && (!layout.grid.column(column).isKept()
                        || groups.stream().anyMatch(group -> differ(layout.grid.column(column), group)))));
        // Labels come before numbers, which are more often something else that was measured.
        differing.sort(
                Comparator.comparing(column -> !layout.grid.column(column).isKept()
                        || layout.grid.column(column).mostly(NumberReader::isNumber)));
        columns = differing;
        for (int column : columns) {
            List<String> values = layout.grid.column(column).values();
            boolean[] total = new boolean[values.size()];
            for (int code = 0; code < total.length; code++) {
                total[code] = isTotal(values.get(code));
            }
            totals.add(total);
        }
    }

    static boolean isTotal(String label) {
        return TOTAL.matcher(label).matches();
    }

    private static boolean differ(Cells cells, int[] rows) {
        return Arrays.stream(rows).anyMatch(row -> cells.code(row) != cells.code(rows[0]));
    }

    List<Integer> columns() {
        return columns;
    }

    /** The rows without those that are parts of another's total. */
    int[] withoutParts(int[] group) {
        int[] rows = group;
        for (int i = 0; i < columns.size() && rows.length > 1; i++) {
            Cells cells = layout.grid.column(columns.get(i));
            boolean[] total = totals.get(i);
            int[] whole =
                    Arrays.stream(rows).filter(row -> total[cells.code(row)]).toArray();
            if (whole.length > 0 && whole.length < rows.length) {
                rows = whole;
                totalsTaken.add(cells.header() + " is " + cells.text(whole[0]));
            }
        }
        return rows;
    }

    void noteTotalsTaken() {
        if (!totalsTaken.isEmpty()) {
            layout.note("the rows where " + String.join(" and ", totalsTaken)
                    + " are taken for the sum of the others, which are left out; --where chooses other rows");
        }
    }

    /** The ways out of two different rows for one region and day. */
    String advice(int row) {
        boolean counts = Quantity.fields(List.of(Quantity.CASES, Quantity.ADMISSIONS, Quantity.DEATHS))
                .anyMatch(layout::has);
        String general = "say which counts with --duplicates first" + (counts ? ", last or sum" : " or last");
        if (columns.isEmpty()) {
            return general + ", or date the revisions in a column named published";
        }
        Cells first = layout.grid.column(columns.get(0));
        String header = first.header();
        String other = first.mostly(text -> !NumberReader.isNumber(text) && RowDates.looksLikeDate(text))
                ? "read them as revisions with " + Wording.column("published", header)
                : "keep them apart with "
                        + Wording.column(
                                layout.terms(columns.get(0)).has(Term.PERSON) ? "age" : "region",
                                layout.has("region")
                                                && !layout.terms(columns.get(0)).has(Term.PERSON, Term.PLACE)
                                        ? layout.header(layout.column("region")) + "+" + header
                                        : header);
        return "such rows differ in " + Wording.some(layout.headers(columns), 5) + ": choose some with --where "
                + Wording.option(header + "=" + first.text(row)) + ", " + other + ", or " + general;
    }
}
