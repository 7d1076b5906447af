package io.epistream.ingest.layout.internal;

import static io.epistream.ingest.table.Counts.MISSING;

import java.util.List;
import java.util.Objects;
import java.util.Set;

/** Settles by the numbers whether each column holds new counts or running totals, whatever its header says. */
final class TotalsCheck {
    private final Layout layout;
    private final Entries entries;

    private TotalsCheck(Layout layout, Entries entries) {
        this.layout = layout;
        this.entries = entries;
    }

    static void run(Layout layout, Entries entries, Set<Quantity> unlabelled) {
        TotalsCheck check = new TotalsCheck(layout, entries);
        for (Quantity quantity : Quantity.values()) {
            if (quantity.hasTwoForms() && !entries.ofCases) {
                if (unlabelled.contains(quantity)) {
                    check.decide(quantity);
                } else if (layout.has(quantity.asNew)) {
                    check.verifyNew(quantity);
                }
                if (layout.has(quantity.asTotal)) {
                    check.verifyTotal(quantity);
                }
            }
        }
        List.of("hospitalized", "critical").forEach(check::verifyOccupancy);
        check.dropGuessUnless("total_recovered", true);
        check.dropGuessUnless("imported_cases", false);
        if (layout.has("total_admissions")) {
            check.admissionsFromTotals();
        }
    }

    private Accumulation evidence(String field) {
        return new Accumulation(entries, Objects.requireNonNull(entries.values.get(field)));
    }

    private String header(String field) {
        return layout.header(layout.column(field));
    }

    private void decide(Quantity quantity) {
        Accumulation numbers = evidence(quantity.asNew);
        String header = header(quantity.asNew);
        if (numbers.isLikelyNew()) {
            layout.note(header + " " + numbers + ", so it is taken for new counts");
        } else if (layout.has(quantity.asTotal)) {
            drop(quantity.asNew);
        } else if (numbers.isLikelyTotal()) {
            layout.note(header + " " + numbers + ", so it is taken for a running total");
            move(quantity.asNew, quantity.asTotal);
        } else if (quantity != Quantity.CASES && layout.has("total_cases") != layout.has("new_cases")) {
            if (layout.has("total_cases")) {
                move(quantity.asNew, quantity.asTotal);
            }
        } else if (Quantity.ILLNESSES.contains(quantity) && !numbers.isEmpty()) {
            layout.lacks(header + " " + numbers + ", too few to tell new counts from a running total: say which with "
                    + Wording.column(quantity.asNew, header) + " or " + Wording.column(quantity.asTotal, header));
        }
    }

    private void verifyNew(Quantity quantity) {
        Accumulation numbers = evidence(quantity.asNew);
        if (numbers.isSuspiciouslyRising() && !layout.isGiven(quantity.asNew)) {
            object(quantity.asNew, quantity.asTotal, numbers, numbers.isSurelyTotal(), "a running total");
        } else if (numbers.isSurelyTotal()) {
            object(quantity.asNew, quantity.asTotal, numbers, false, "a running total");
        }
    }

    private void verifyTotal(Quantity quantity) {
        Accumulation numbers = evidence(quantity.asTotal);
        // In many tables "total" means all ages or all types, so only the field's own name needs strong evidence.
        boolean loose = !layout.isGiven(quantity.asTotal) && !layout.hasOwnName(quantity.asTotal);
        if (numbers.isLikelyNew() && numbers.falls() >= (loose ? 2 : 3)) {
            // A total of the hospitalised that rises and falls is the people in hospital.
            boolean occupancy = quantity == Quantity.ADMISSIONS
                    && !layout.terms(layout.column(quantity.asTotal)).has(Term.ADMISSIONS, Term.NEW);
            if (loose && (layout.has(quantity.asNew) || occupancy)) {
                drop(quantity.asTotal);
            } else {
                boolean sure = !layout.isGiven(quantity.asTotal) && (loose || numbers.isSurelyNew());
                object(quantity.asTotal, quantity.asNew, numbers, sure, "new counts");
            }
        }
    }

    private void object(String field, String other, Accumulation numbers, boolean sure, String meaning) {
        String header = header(field);
        if (sure && !layout.has(other)) {
            layout.warn(header + " " + numbers + ", so it is read as " + meaning + " (" + other
                    + "); if it is not, use " + Wording.column(field, header));
            move(field, other);
        } else {
            layout.warn(header + " is read as " + field + ", but " + numbers + ", like " + meaning + "; if it is, use "
                    + Wording.column(other, header));
        }
    }

    /** Some publishers' "hospitalized" is everyone who ever was, not the people in hospital now. */
    private void verifyOccupancy(String field) {
        if (layout.has(field) && evidence(field).isSurelyTotal()) {
            boolean kept = layout.isGiven(field) || layout.isOwnForm();
            layout.warn(header(field) + " " + evidence(field)
                    + ", like a running total and not the patients of one day; it is "
                    + (kept ? "read all the same, unless --column " + field + "= turns it off" : "ignored"));
            if (!kept) {
                drop(field);
            }
        }
    }

    /** A field with only one form is not filled from a column that was guessed and has the other. */
    private void dropGuessUnless(String field, boolean total) {
        if (layout.has(field) && !layout.isGiven(field) && !layout.hasOwnName(field)) {
            Accumulation numbers = evidence(field);
            if (total ? numbers.isLikelyNew() : numbers.isLikelyTotal()) {
                drop(field);
            }
        }
    }

    private void move(String from, String to) {
        layout.assign(to, layout.column(from));
        entries.values.put(to, Objects.requireNonNull(entries.values.get(from)));
        drop(from);
    }

    private void drop(String field) {
        layout.unassign(field);
        entries.values.remove(field);
    }

    /** The records have no running total of admissions. A region's first value has nothing to be taken from. */
    private void admissionsFromTotals() {
        long[] totals = Objects.requireNonNull(entries.values.remove("total_admissions"));
        long[] news = new long[totals.length];
        long previous = MISSING;
        for (int entry = 0; entry < entries.size; entry++) {
            if (entries.isRevised(entry)) {
                layout.lacks(
                        "a running total of admissions cannot be read from a table with versions: give new_admissions");
                return;
            }
            previous = entry > 0 && entries.region[entry] == entries.region[entry - 1] ? previous : MISSING;
            news[entry] = previous == MISSING || totals[entry] == MISSING ? MISSING : totals[entry] - previous;
            previous = totals[entry];
        }
        entries.values.putIfAbsent("new_admissions", news);
    }
}
