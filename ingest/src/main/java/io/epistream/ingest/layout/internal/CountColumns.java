package io.epistream.ingest.layout.internal;

import io.epistream.ingest.table.Header;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Finds a table's columns of counts and its population, or that each of its rows is a case. */
final class CountColumns {
    /** Those whose header does not say whether they are new or running totals. They are filed as new for now. */
    final Set<Quantity> unlabelled = EnumSet.noneOf(Quantity.class);

    boolean lineList;

    private static final Pattern LOCAL = Pattern.compile("(?i)lo[ck]al|auto[ck]h?th?on|autócton|domestic|indigenous");

    /** The words for a share of reporters, as in NHSN's "Percent Hospitals Reporting" and its "perchosprep". */
    private static final Pattern REPORTERS = Pattern.compile(
            "(percent(age)?|pct|perc|share|proportion)(of)?(hospitals?|facilities|sites|providers|practices|doctors|labs)?reporting"
                    + "|perchosprep|reporting(share|percent(age)?|pct|completeness)");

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
            guessReportingShare();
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

    /** A table may have one for each thing that it counts, so the rest of the header must be that of the counts. */
    private void guessReportingShare() {
        Set<String> subjects = Quantity.fields(Quantity.ILLNESSES)
                .filter(layout::has)
                .map(field -> subject(layout.column(field)))
                .collect(Collectors.toSet());
        List<Integer> found = layout.free(
                column -> REPORTERS.matcher(Header.key(layout.header(column))).find()
                        && (subject(column).isEmpty() || subjects.contains(subject(column)))
                        && isNumeric(column));
        if (layout.isOpen("reporting_share")) {
            take("reporting_share", found, false);
        }
    }

    private String subject(int column) {
        return REPORTERS
                .matcher(Header.key(layout.header(column)))
                .replaceAll("")
                .replaceAll("weekly|total|new", "");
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
            // A rate beside counts only restates them, and a patient's viral load is not wastewater.
            boolean wanted = quantity == Quantity.RATE
                    ? !hasAny(Quantity.ILLNESSES) && !undecided
                    : quantity != Quantity.WASTEWATER || !UnnamedCounts.describesPeople(layout);
            if (open && wanted) {
                guess(quantity);
            } else if (quantity.hasTwoForms()
                    && !layout.isOwnForm()
                    && quantity.fields().stream().noneMatch(layout::isGiven)) {
                // WHO leaves New_cases empty where it is zero, so its Cumulative_cases says more.
                take(quantity.asTotal, labelled(quantity, quantity.asTotal, Term.TOTAL), false);
                take(quantity.asNew, labelled(quantity, quantity.asNew, Term.NEW), false);
            }
        }
        if (!hasAny(Quantity.ILLNESSES)
                && !undecided
                && Quantity.fields(Quantity.SIGNALS).noneMatch(layout::isGiven)) {
            lineList = new UnnamedCounts(layout, unlabelled).findOrTakeRowsForCases();
        }
    }

    private List<Integer> labelled(Quantity quantity, String field, Term label) {
        return layout.free(column -> {
            HeaderTerms terms = layout.terms(column);
            return layout.isOpen(field)
                    && !field.equals("total_admissions")
                    && Quantity.of(terms) == quantity
                    && quantity.doubts(terms) == 0
                    && (terms.has(Term.NEW) ? label == Term.NEW : terms.has(label))
                    && isNumeric(column);
        });
    }

    private boolean hasAny(List<Quantity> some) {
        return Quantity.fields(some).anyMatch(layout::has);
    }

    private void guess(Quantity quantity) {
        // A word that is not understood may change the meaning, which is risked only to find something to estimate.
        boolean needed = Quantity.SIGNALS.contains(quantity)
                && !hasAny(Quantity.ILLNESSES.contains(quantity) ? Quantity.ILLNESSES : Quantity.SIGNALS)
                && !(undecided && !Quantity.ILLNESSES.contains(quantity))
                && Quantity.fields(Quantity.SIGNALS).noneMatch(layout::isGiven);
        List<Integer> all = layout.free(column -> Quantity.of(layout.terms(column)) == quantity
                && quantity.doubts(layout.terms(column)) <= (needed ? 2 : 0)
                && !(quantity != Quantity.CASES
                        && layout.terms(column).has(Term.DATE)
                        && !layout.terms(column).has(Term.NEW, Term.TOTAL))
                && isNumeric(column));
        int fewest = all.stream()
                .mapToInt(column -> quantity.doubts(layout.terms(column)))
                .min()
                .orElse(0);
        List<Integer> news = new ArrayList<>();
        List<Integer> totals = new ArrayList<>();
        List<Integer> plain = new ArrayList<>();
        for (int column : all) {
            HeaderTerms terms = layout.terms(column);
            if (quantity.doubts(terms) == fewest) {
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
                .thenComparing(column -> !layout.terms(column).has(Term.NORMALISED))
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
                // Beside a column of places, several such columns are diseases or ages rather than regions.
                boolean places = layout.has("region")
                        || !layout.free(column -> layout.terms(column).isOnly(Term.PLACE, Term.NAME))
                                .isEmpty();
                layout.lacks(doubt + (places ? "" : Wording.wideHint(asNew, layout.headers(best))));
            } else {
                layout.warn("no column is read as " + doubt.replaceFirst(" could", ", which could"));
            }
        }
        return best.size() == 1;
    }

    private boolean isNumeric(int column) {
        return NumberCells.holdsNumbers(layout.grid.column(column));
    }
}
