package io.epistream.ingest.layout.internal;

import io.epistream.ingest.table.internal.Cells;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds a table's columns of counts and its population, or that each of its rows is a case. */
final class CountColumns {
    /** Those whose header does not say whether they are new or running totals. They are filed as new for now. */
    final Set<Quantity> unlabelled = EnumSet.noneOf(Quantity.class);

    boolean lineList;

    private static final Pattern LOCAL = Pattern.compile("(?i)lo[ck]al|auto[ck]h?th?on|autócton|domestic|indigenous");

    private final Layout layout;
    private boolean undecided;

    /** Assigns the columns; unless {@code guess}, only those that were named. */
    CountColumns(Layout layout, boolean guess) {
        this.layout = layout;
        lineList = Boolean.TRUE.equals(layout.options.lineList());
        if (guess) {
            layout.assignByName("population", "population");
            if (layout.isOpen("population") && layout.options.population() == null) {
                guessPopulation();
            }
        }
        if (lineList) {
            layout.assignByName("new_cases", "new_cases");
            layout.assignByName("imported_cases", "imported_cases");
        } else if (guess) {
            guessCounts();
            checkImportsArePartOfCases();
        }
    }

    /** Taken from a count that never held them, imports would make local spread look slower than it is. */
    private void checkImportsArePartOfCases() {
        for (String field : Quantity.CASES.fields()) {
            String header = layout.has(field) && !layout.isGiven(field) ? layout.header(layout.column(field)) : "";
            if (layout.has("imported_cases") && LOCAL.matcher(header).find()) {
                layout.lacks(header + " seems to leave out the imported cases, which are read as a part of the cases:"
                        + " add a column of their sum, or read the local ones alone with --column imported_cases=");
            }
        }
    }

    private void guessPopulation() {
        List<Integer> found = layout.free(column -> {
            HeaderTerms terms = layout.terms(column);
            boolean named = terms.isOnly(Term.POPULATION, Term.TOTAL, Term.NUMBER, Term.DATE)
                    || layout.header(column).matches("(?i)pop(ulation|data)?[ _]?(19|20)\\d\\d");
            return named && terms.has(Term.POPULATION) && isNumeric(column);
        });
        if (found.size() == 1) {
            layout.assign("population", found.get(0));
        }
    }

    private void guessCounts() {
        for (Quantity quantity : Quantity.values()) {
            if (quantity.fields().stream().allMatch(field -> layout.given(field).isEmpty())) {
                quantity.fields().stream()
                        .filter(field -> !field.equals("total_admissions") || !layout.has("new_admissions"))
                        .forEach(field -> layout.assignByName(field, field));
            }
        }
        layout.assignByName("hospitalized", "hospitalised");
        for (Quantity quantity : Quantity.values()) {
            boolean open = quantity.fields().stream().allMatch(layout::isOpen);
            if (open && !(quantity == Quantity.RATE && (hasSignal() || undecided))) {
                guess(quantity);
            } else if (quantity.hasTwoForms()
                    && !layout.isOwnForm()
                    && quantity.fields().stream().noneMatch(layout::isGiven)) {
                // WHO leaves New_cases empty where it is zero, so its Cumulative_cases says more.
                take(quantity.asTotal, labelled(quantity, quantity.asTotal, Term.TOTAL), false);
                take(quantity.asNew, labelled(quantity, quantity.asNew, Term.NEW), false);
            }
        }
        if (!hasSignal() && !undecided && signalFields().noneMatch(layout::isGiven)) {
            withoutSignal();
        }
    }

    private List<Integer> labelled(Quantity quantity, String field, Term label) {
        return layout.free(column -> {
            HeaderTerms terms = layout.terms(column);
            return layout.isOpen(field)
                    && !field.equals("total_admissions")
                    && Quantity.of(terms) == quantity
                    && terms.unknown() == 0
                    && (terms.has(Term.NEW) ? label == Term.NEW : terms.has(label))
                    && isNumeric(column);
        });
    }

    private static Stream<String> signalFields() {
        return Quantity.SIGNALS.stream().flatMap(quantity -> quantity.fields().stream());
    }

    private boolean hasSignal() {
        return signalFields().anyMatch(layout::has);
    }

    private void guess(Quantity quantity) {
        // A word that is not understood may change the meaning, which is risked only to find something to estimate.
        boolean needed = Quantity.SIGNALS.contains(quantity)
                && !hasSignal()
                && signalFields().noneMatch(layout::isGiven);
        List<Integer> all = layout.free(column -> Quantity.of(layout.terms(column)) == quantity
                && layout.terms(column).unknown() <= (needed ? 2 : 0)
                && !(quantity != Quantity.CASES
                        && layout.terms(column).has(Term.DATE)
                        && !layout.terms(column).has(Term.NEW, Term.TOTAL))
                && isNumeric(column));
        int fewest = all.stream()
                .mapToInt(column -> layout.terms(column).unknown())
                .min()
                .orElse(0);
        List<Integer> news = new ArrayList<>();
        List<Integer> totals = new ArrayList<>();
        List<Integer> plain = new ArrayList<>();
        for (int column : all) {
            HeaderTerms terms = layout.terms(column);
            if (terms.unknown() == fewest) {
                boolean labelled = quantity.hasTwoForms() && terms.has(Term.NEW, Term.TOTAL);
                (labelled ? terms.has(Term.NEW) ? news : totals : plain).add(column);
            }
        }
        if (news.isEmpty() && (totals.isEmpty() || plain.size() == 1)) {
            // Beside a running total, a column that is just called cases holds the new ones.
            if (take(quantity.asNew, plain, needed) && quantity.hasTwoForms()) {
                unlabelled.add(quantity);
            }
        } else {
            take(quantity.asNew, news, needed && totals.size() != 1);
        }
        if (!(quantity == Quantity.ADMISSIONS && layout.has(quantity.asNew))) {
            take(quantity.asTotal, totals, needed && !layout.has(quantity.asNew) && !undecided);
        }
    }

    private boolean take(String field, List<Integer> candidates, boolean needed) {
        Comparator<Integer> plainest = Comparator.comparing(
                        (Integer column) -> !layout.terms(column).has(Term.CASES))
                .thenComparing(column -> layout.terms(column).has(Term.TESTS, Term.EVENT));
        List<Integer> best = candidates.stream()
                .filter(column -> candidates.stream().allMatch(other -> plainest.compare(column, other) <= 0))
                .toList();
        if (best.size() == 1) {
            layout.assign(field, best.get(0));
        } else if (best.size() > 1) {
            // A header's "total" is as often over ages or types as over time.
            String asNew = field.equals("total_recovered") ? field : field.replace("total_", "new_");
            String doubt = asNew + " could be in any of " + Wording.some(layout.headers(best), 6) + ": choose with "
                    + Wording.column(asNew, layout.header(best.get(0)))
                    + (asNew.equals(field) ? "" : " (" + field + " for a running total)");
            if (needed) {
                undecided = true;
                layout.lacks(doubt + wideHint(asNew, layout.headers(best)));
            } else {
                layout.warn("no column is read as " + doubt.replaceFirst(" could", ", which could"));
            }
        }
        return best.size() == 1;
    }

    /** The option that would read these columns as one for each region. */
    private static String wideHint(String field, List<String> headers) {
        String first = headers.get(0);
        String start = first.replaceFirst("(?<=[ _.-]).*", "");
        String end = first.replaceFirst(".*(?=[ _.-])", "");
        String pattern = !end.equals(first) && headers.stream().allMatch(header -> header.endsWith(end))
                ? "*" + end
                : !start.equals(first) && headers.stream().allMatch(header -> header.startsWith(start))
                        ? start + "*"
                        : "*";
        return ", or if there is a column for each region, with " + Wording.column(field, pattern);
    }

    private void withoutSignal() {
        List<Integer> numbers = layout.free(column -> isNumeric(column)
                && !layout.terms(column)
                        .has(Term.ID, Term.CODE, Term.PERSON, Term.YEAR, Term.WEEK, Term.MONTH, Term.DAY));
        boolean otherCounts = Stream.of(Quantity.values())
                .flatMap(quantity -> quantity.fields().stream())
                .anyMatch(layout::has);
        if (takeValues(numbers)) {
            return;
        }
        if (layout.options.lineList() == null && isLineList(numbers)) {
            lineList = true;
            Stream.of(Quantity.values())
                    .flatMap(quantity -> quantity.fields().stream())
                    .filter(field -> !layout.isGiven(field) && !field.equals("imported_cases"))
                    .forEach(layout::unassign);
            unlabelled.clear();
            layout.note("there is no column of counts, so each row is taken for one case, as with --line-list");
        } else if (otherCounts) {
            layout.warn("there is no column of cases, admissions or a rate, which estimates need; name one with"
                    + " --column new_cases=HEADER, total_cases, new_admissions or incidence");
        } else {
            List<String> names = layout.headers(numbers);
            layout.lacks("no column is clearly one of counts: name it with "
                    + Wording.column("new_cases", names.size() == 1 ? names.get(0) : "HEADER")
                    + " (or total_cases, new_admissions, incidence)"
                    + (names.size() > 1 ? wideHint("new_cases", names) : "")
                    + ", or if each row is one case, add --line-list");
        }
    }

    /** A column that is just called count or value, where another column may say of what. */
    private boolean takeValues(List<Integer> numbers) {
        List<Integer> values = numbers.stream()
                .filter(column -> layout.terms(column)
                                .isOnly(Term.VALUE, Term.NUMBER, Term.INDICATOR, Term.EVENT, Term.NEW, Term.TOTAL)
                        // A column of row numbers is often called No.
                        && !layout.header(column).matches("(?i)no\\.?"))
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
            if (cells.values().size() > 1) {
                undecided = true;
                layout.lacks(layout.header(column) + " holds several things, by " + cells.header() + " ("
                        + Wording.some(cells.values(), 8) + "): choose one with --where "
                        + Wording.option(cells.header() + "=" + cells.text(0)) + ", and name it with "
                        + Wording.column("new_cases", layout.header(column))
                        + " (or total_cases, new_admissions, incidence)");
                return true;
            }
            Quantity quantity = Quantity.of(new HeaderTerms(cells.text(0)));
            if (quantity != null && quantity.fields().stream().allMatch(layout::isOpen)) {
                return takeUnlabelled(quantity, column);
            }
        }
        return indicators.isEmpty()
                && !layout.terms(column).has(Term.VALUE, Term.EVENT)
                && takeUnlabelled(Quantity.CASES, column);
    }

    private boolean takeUnlabelled(Quantity quantity, int column) {
        layout.assign(quantity.asNew, column);
        if (quantity.hasTwoForms()) {
            unlabelled.add(quantity);
        }
        return true;
    }

    /** Whether the rows are numbered as cases, or as something that has an age or a sex and no counts. */
    private boolean isLineList(List<Integer> numbers) {
        boolean personal =
                !layout.free(column -> layout.terms(column).has(Term.PERSON)).isEmpty();
        return !layout.free(column -> {
                    HeaderTerms terms = layout.terms(column);
                    boolean ofCases = terms.has(Term.CASES, Term.PERSON) && terms.has(Term.ID);
                    return (ofCases || (terms.isOnly(Term.ID) && personal && numbers.isEmpty()))
                            && layout.grid.column(column).values().size() > 0.9 * layout.grid.size();
                })
                .isEmpty();
    }

    private boolean isNumeric(int column) {
        return NumberCells.holdsNumbers(layout.grid.column(column));
    }
}
