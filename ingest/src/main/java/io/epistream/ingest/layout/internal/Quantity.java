package io.epistream.ingest.layout.internal;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Something that a table counts, with its fields as new counts and as a running total or a level. */
enum Quantity {
    CASES("new_cases", "total_cases"),
    ADMISSIONS("new_admissions", "total_admissions"),
    DEATHS("new_deaths", "total_deaths"),
    TESTS("new_tests", "total_tests"),
    IMPORTED("imported_cases", "imported_cases"),
    RECOVERED("total_recovered", "total_recovered"),
    ACTIVE("active", "active"),
    HOME_ISOLATED("home_isolated", "home_isolated"),
    HOSPITALIZED("hospitalized", "hospitalized"),
    CRITICAL("critical", "critical"),
    RATE("incidence", "incidence");

    /** Those that an estimate can be made from. */
    static final List<Quantity> SIGNALS = List.of(CASES, ADMISSIONS, RATE);

    final String asNew;
    final String asTotal;

    Quantity(String asNew, String asTotal) {
        this.asNew = asNew;
        this.asTotal = asTotal;
    }

    List<String> fields() {
        return hasTwoForms() ? List.of(asNew, asTotal) : List.of(asNew);
    }

    boolean hasTwoForms() {
        return !asNew.equals(asTotal);
    }

    /** What a header says is counted; null if it is nothing that is read. */
    static @Nullable Quantity of(HeaderTerms header) {
        if (header.has(Term.DERIVED, Term.PERSON, Term.ID, Term.CODE, Term.PLACE)) {
            return null;
        }
        boolean flow = header.has(Term.NEW, Term.TOTAL, Term.ADMISSIONS) && !header.has(Term.CURRENT);
        if (header.has(Term.RATE)) {
            return header.has(Term.TOTAL, Term.DEATHS, Term.TESTS, Term.CRITICAL, Term.RECOVERED, Term.ACTIVE)
                    ? null
                    : RATE;
        } else if (header.has(Term.POPULATION)) {
            return null;
        } else if (header.has(Term.DEATHS)) {
            return header.has(Term.HOSPITAL, Term.CRITICAL) ? null : DEATHS;
        } else if (header.has(Term.CRITICAL)) {
            return flow ? null : CRITICAL;
        } else if (header.has(Term.ADMISSIONS, Term.HOSPITAL)) {
            return flow ? ADMISSIONS : header.has(Term.CURRENT, Term.CASES) ? HOSPITALIZED : null;
        } else if (header.has(Term.RECOVERED)) {
            return header.has(Term.NEW) ? null : RECOVERED;
        } else if (header.has(Term.ACTIVE)) {
            return header.has(Term.NEW) ? null : ACTIVE;
        } else if (header.has(Term.IMPORTED)) {
            return header.has(Term.TOTAL) ? null : IMPORTED;
        } else if (header.has(Term.CASES, Term.CONFIRMED)) {
            return header.has(Term.CURRENT) && !header.has(Term.WEEK) ? null : CASES;
        }
        return header.has(Term.TESTS) ? TESTS : null;
    }
}
