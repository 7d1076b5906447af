package io.epistream.ingest.layout.internal;

import io.epistream.ingest.table.internal.Cells;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** Looks for the counts of a table in which no header names cases, admissions or a rate, and otherwise says how to name them. */
final class UnnamedCounts {
    private static final String OTHER_FIELDS =
            "incidence for a rate, ed_share or positivity for a share, wastewater for a concentration";
    private static final int DIGITS_OF_A_POPULATION = 4;

    private final Layout layout;
    private final Set<Quantity> unlabelled;
    private final List<Integer> numbers;
    private final boolean otherSignal;

    /** A search that adds to {@code unlabelled} what it takes without knowing whether it is new or a running total. */
    UnnamedCounts(Layout layout, Set<Quantity> unlabelled) {
        this.layout = layout;
        this.unlabelled = unlabelled;
        numbers = layout.free(column -> isNumeric(column)
                && !layout.terms(column)
                        .has(Term.ID, Term.CODE, Term.PLACE, Term.PERSON, Term.YEAR, Term.WEEK, Term.MONTH, Term.DAY));
        otherSignal = Quantity.fields(Quantity.SIGNALS).anyMatch(layout::has);
    }

    /** Returns whether each row is a case. */
    boolean findOrTakeRowsForCases() {
        if (layout.has("wastewater") || takeValues() || otherSignal) {
            return false;
        }
        if (layout.options.lineList() == null && numbersCases(layout, numbers.isEmpty())) {
            Quantity.allFields()
                    .filter(field -> !layout.isGiven(field) && !field.equals("imported_cases"))
                    .forEach(layout::unassign);
            unlabelled.clear();
            layout.note("there is no column of counts, so each row is taken for one case, as with --line-list");
            return true;
        }
        if (Quantity.allFields().anyMatch(layout::has)) {
            layout.warn("there is no column of cases, admissions or a rate, which estimates need; name one with"
                    + " --column new_cases=HEADER, total_cases, new_admissions or incidence");
        } else {
            layout.lacks("no column is clearly one of counts: " + advice());
        }
        return false;
    }

    private String advice() {
        List<String> counts =
                layout.headers(numbers.stream().filter(this::couldBeCases).toList());
        if (counts.isEmpty() && !numbers.isEmpty()) {
            return "name what is measured with --column FIELD=HEADER (" + OTHER_FIELDS + ")"
                    + (describesPeople(layout) ? ", or if each row is one case, add --line-list" : "");
        }
        return "name it with "
                + Wording.column("new_cases", counts.size() == 1 && numbers.size() == 1 ? counts.get(0) : "HEADER")
                + " (or total_cases, new_admissions; " + OTHER_FIELDS + ")"
                + (counts.size() > 1 && counts.size() == numbers.size() ? Wording.wideHint("new_cases", counts) : "")
                + ", or if each row is one case, add --line-list";
    }

    /** Whole numbers under a header that says nothing else, and not a large one that each region repeats. */
    private boolean couldBeCases(int column) {
        HeaderTerms terms = layout.terms(column);
        Cells cells = layout.grid.column(column);
        long periods = IntStream.range(0, layout.grid.size())
                .map(layout::periodCode)
                .distinct()
                .count();
        boolean population = periods > 1
                && cells.values().size() * periods <= 2L * layout.grid.size()
                && cells.mostly(text -> text.replaceAll("\\D", "").length() >= DIGITS_OF_A_POPULATION);
        return !terms.isDerived()
                && !terms.has(Term.RATE, Term.POPULATION, Term.WASTEWATER, Term.SITE)
                && !population
                && cells.mostly(text -> !text.matches(".*([.,](?!\\d{3}$|0+$)\\d+|%|[eE]-\\d+)|0[.,]\\d*[1-9]\\d*"));
    }

    /** A column that is just called count or value, where another column may say of what. */
    private boolean takeValues() {
        List<Integer> values = numbers.stream()
                .filter(column -> layout.terms(column)
                                .isOnly(Term.VALUE, Term.NUMBER, Term.INDICATOR, Term.EVENT, Term.NEW, Term.TOTAL)
                        // A column of row numbers is often called No.
                        && !layout.header(column).matches("(?i)no\\.?")
                        // Beside other measurements, n is the size of their sample.
                        && !(layout.header(column).equalsIgnoreCase("n") && (otherSignal || numbers.size() > 1)))
                .toList();
        List<Integer> indicators =
                layout.free(column -> layout.terms(column).has(Term.INDICATOR) && !isNumeric(column));
        // Of weekly_count and cumulative_count, the first says all.
        List<Integer> news = values.stream()
                .filter(column -> layout.terms(column).has(Term.NEW))
                .toList();
        if (values.size() != 1 && news.size() != 1) {
            return false;
        }
        int column = (values.size() == 1 ? values : news).get(0);
        for (int indicator : indicators) {
            Cells cells = layout.grid.column(indicator);
            Quantity quantity = Quantity.of(new HeaderTerms(cells.text(0)));
            if (cells.values().size() > 1) {
                layout.lacks(layout.header(column) + " holds several things, by " + cells.header() + " ("
                        + Wording.some(cells.values(), 8) + "): choose one with --where "
                        + Wording.option(cells.header() + "=" + cells.text(0)) + ", and name it with "
                        + Wording.column(quantity == null ? "FIELD" : quantity.asNew, layout.header(column))
                        + " (new_cases, total_cases or new_admissions for a count, " + OTHER_FIELDS + ")");
                return true;
            }
            if (quantity != null && quantity.fields().stream().allMatch(layout::isOpen)) {
                return take(quantity, column);
            }
        }
        return indicators.isEmpty()
                && !layout.terms(column).has(Term.VALUE, Term.EVENT)
                && couldBeCases(column)
                && take(Quantity.CASES, column);
    }

    private boolean take(Quantity quantity, int column) {
        layout.assign(quantity.asNew, column);
        if (quantity.hasTwoForms()) {
            unlabelled.add(quantity);
        }
        return true;
    }

    /** Whether the rows have an age, a sex or a case's number. */
    static boolean describesPeople(Layout layout) {
        return numbersCases(layout, false)
                || !layout.free(column -> layout.terms(column).has(Term.PERSON)).isEmpty();
    }

    /** Whether the rows are numbered as cases or, if there are {@code noNumbers}, as something with an age or a sex. */
    private static boolean numbersCases(Layout layout, boolean noNumbers) {
        boolean personal =
                !layout.free(column -> layout.terms(column).has(Term.PERSON)).isEmpty();
        return !layout.free(column -> {
                    HeaderTerms terms = layout.terms(column);
                    boolean ofCases = terms.has(Term.CASES, Term.PERSON) && terms.has(Term.ID);
                    return (ofCases || (terms.isOnly(Term.ID) && personal && noNumbers))
                            && layout.grid.column(column).values().size() > 0.9 * layout.grid.size();
                })
                .isEmpty();
    }

    private boolean isNumeric(int column) {
        return NumberCells.holdsNumbers(layout.grid.column(column));
    }
}
