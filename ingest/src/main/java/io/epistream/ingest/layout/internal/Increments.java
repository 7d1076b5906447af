package io.epistream.ingest.layout.internal;

import static io.epistream.ingest.table.Counts.MISSING;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/** Finds that each version of a day holds only the cases that were added, as in a line list or a reporting triangle, and adds them up. */
final class Increments {
    private static final List<String> FIELDS =
            List.of("new_cases", "new_admissions", "new_deaths", "imported_cases", "new_tests");

    /** Later reports tail off, where a total stays near its highest. This share of days and of cases tells one from the other. */
    private static final double TAILING_OFF = 0.3;

    private static final int FEWEST_DAYS = 3;

    private Increments() {}

    /** Returns whether the versions were increments. */
    static boolean addUp(Layout layout, Entries entries, boolean explain) {
        List<long[]> columns = FIELDS.stream()
                .map(entries.values::get)
                .filter(Objects::nonNull)
                .toList();
        if (columns.isEmpty() || !entries.hasVersions) {
            return false;
        }
        Boolean given = layout.options.increments();
        boolean increments = entries.ofCases || (given != null ? given : tailOff(entries, columns.get(0)));
        if (entries.ofCases) {
            layout.note(
                    "each case is known from its date of report on, which shows the delay; --column published= ignores that date");
        } else if (given == null && increments) {
            layout.note(
                    "a day's later versions are smaller than its earlier ones, so they are taken for increments and added up; --increments=false says otherwise");
        } else if (given == null && explain && IntStream.range(0, entries.size).anyMatch(entries::isRevised)) {
            layout.note(
                    "each version of a day is taken to hold all that was known by then; if it holds only what was added, use --increments");
        }
        if (increments) {
            columns.forEach(column -> accumulate(entries, column));
        }
        return increments;
    }

    private static boolean tailOff(Entries entries, long[] values) {
        int revised = 0;
        int halved = 0;
        long highests = 0;
        long falls = 0;
        long highest = 0;
        long last = MISSING;
        boolean changed = false;
        for (int entry = 0; entry < entries.size; entry++) {
            if (values[entry] != MISSING) {
                changed |= last != MISSING && values[entry] != last;
                last = values[entry];
                highest = Math.max(highest, last);
            }
            if (!entries.isRevised(entry)) {
                if (changed) {
                    revised++;
                    halved += 2 * last <= highest ? 1 : 0;
                    highests += highest;
                    falls += highest - last;
                }
                highest = 0;
                last = MISSING;
                changed = false;
            }
        }
        boolean singleCases = entries.size >= Entries.MIN_ROWS_OF_A_LINE_LIST
                && Arrays.stream(values, 0, entries.size).allMatch(value -> value == 1);
        return singleCases
                || (halved >= FEWEST_DAYS && halved >= TAILING_OFF * revised && falls >= TAILING_OFF * highests);
    }

    private static void accumulate(Entries entries, long[] values) {
        for (int entry = 1; entry < entries.size; entry++) {
            if (entries.isRevised(entry - 1) && values[entry - 1] != MISSING) {
                values[entry] = values[entry - 1] + (values[entry] == MISSING ? 0 : values[entry]);
            }
        }
    }
}
