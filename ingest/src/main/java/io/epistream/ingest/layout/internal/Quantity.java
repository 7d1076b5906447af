package io.epistream.ingest.layout.internal;

import java.util.List;
import java.util.stream.Stream;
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
    VACCINATED("new_vaccinated", "total_vaccinated"),
    RATE("incidence", "incidence"),
    ED_SHARE("ed_share", "ed_share"),
    POSITIVITY("positivity", "positivity"),
    WASTEWATER("wastewater", "wastewater"),
    REPORTING_SHARE("reporting_share", "reporting_share");

    /** The numbers of people who fell ill, or their rate. */
    static final List<Quantity> ILLNESSES = List.of(CASES, ADMISSIONS, RATE);

    /** Those that an estimate can be made from. */
    static final List<Quantity> SIGNALS = List.of(CASES, ADMISSIONS, RATE, ED_SHARE, POSITIVITY, WASTEWATER);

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

    static Stream<String> fields(List<Quantity> some) {
        return some.stream().flatMap(quantity -> quantity.fields().stream());
    }

    static Stream<String> allFields() {
        return fields(List.of(values()));
    }

    /** The number of a header's words that say nothing of this quantity, and so may change the meaning. */
    int doubts(HeaderTerms header) {
        boolean foreign = (this != ED_SHARE && header.has(Term.VISITS))
                || (this != VACCINATED && header.has(Term.FULLY))
                || (this != WASTEWATER && header.has(Term.WASTEWATER, Term.NORMALISED, Term.SITE, Term.REPLICATE));
        return header.unknown() + (foreign ? 1 : 0);
    }

    /** What a header says is measured; null if it is nothing that is read. */
    static @Nullable Quantity of(HeaderTerms header) {
        if (header.has(Term.DERIVED, Term.PERSON, Term.ID, Term.CODE, Term.PLACE)) {
            return null;
        }
        boolean ofPatients = header.has(Term.CASES, Term.DEATHS, Term.ADMISSIONS, Term.HOSPITAL, Term.CRITICAL);
        boolean share = header.has(Term.SHARE, Term.PERCENT);
        if (header.has(Term.VACCINATED)) {
            // Plain "people vaccinated" are those with a first dose.
            return header.has(Term.FULLY, Term.NEW, Term.TOTAL)
                            && !ofPatients
                            && !share
                            && !header.has(Term.RATE, Term.CONFIRMED)
                    ? VACCINATED
                    : null;
        } else if (header.has(Term.POSITIVITY)) {
            return header.has(Term.TOTAL) ? null : POSITIVITY;
        } else if (share && header.has(Term.VISITS)) {
            return ED_SHARE;
        } else if (share) {
            return header.has(Term.CONFIRMED) && !ofPatients && !header.has(Term.TOTAL, Term.POPULATION)
                    ? POSITIVITY
                    : null;
        } else if (header.has(Term.WASTEWATER) && !ofPatients) {
            return header.has(Term.SITE, Term.NAME, Term.DATE) ? null : WASTEWATER;
        }
        return counted(header);
    }

    private static @Nullable Quantity counted(HeaderTerms header) {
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
