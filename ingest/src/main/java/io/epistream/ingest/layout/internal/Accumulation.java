package io.epistream.ingest.layout.internal;

import static io.epistream.ingest.table.Counts.MISSING;

/**
 * What a column's numbers say about its being a running total. New counts fall on many steps, even while an epidemic
 * grows, unless it grows faster than their noise. A total falls only when it is corrected.
 */
final class Accumulation {
    /** Steps from a positive value to the next value. */
    private int steps;

    private int falls;
    /** Steps after such slow growth that noise would often make a new count fall. */
    private int slowSteps;

    private int slowFalls;
    /** Steps whose rise differs from the two before by more than rounding, which a made-up smooth series has none of. */
    private int unevenSteps;

    private int longest;

    Accumulation(Entries entries, long[] values) {
        long[] last = new long[4];
        int length = 0;
        for (int entry = 0; entry < entries.size; entry++) {
            if (entry > 0 && entries.region[entry] != entries.region[entry - 1]) {
                length = 0;
            }
            if (!entries.isRevised(entry) && values[entry] != MISSING && (length > 0 || values[entry] > 0)) {
                if (length > 0 && last[3] > 0) {
                    step(last, length, values[entry]);
                }
                System.arraycopy(last, 1, last, 0, 3);
                last[3] = values[entry];
                longest = Math.max(longest, ++length);
            }
        }
    }

    private void step(long[] last, int length, long next) {
        double level = (double) last[3];
        int fell = next < last[3] ? 1 : 0;
        steps++;
        falls += fell;
        if (length >= last.length) {
            // Two Poisson counts differ by about √(2n), and real ones by a few percent more.
            if ((last[3] - last[0]) / 3.0 <= Math.max(Math.sqrt(2 * level), 0.03 * level)) {
                slowSteps++;
                slowFalls += fell;
            }
            double thirdDifference = next - 3.0 * last[3] + 3.0 * last[2] - last[1];
            unevenSteps += Math.abs(thirdDifference) > 4 + 0.1 * Math.abs(next - level) ? 1 : 0;
        }
    }

    /** Enough to overrule a header that says total. */
    boolean isSurelyNew() {
        return falls >= 5 && falls >= 0.25 * steps;
    }

    boolean isLikelyNew() {
        return falls > 0.12 * steps || (falls > 0.03 * steps && !isLikelyTotal());
    }

    /** Enough to overrule a header that says new. */
    boolean isSurelyTotal() {
        return isSuspiciouslyRising() && slowSteps >= 12 && slowSteps >= 0.1 * steps && slowFalls <= 0.02 * slowSteps;
    }

    /** A long, uneven series that next to never falls. */
    boolean isSuspiciouslyRising() {
        return longest >= 20 && falls <= 0.02 * steps && unevenSteps >= 0.1 * steps;
    }

    boolean isLikelyTotal() {
        return (slowSteps >= 5 && slowSteps >= 0.2 * steps && slowFalls <= 0.1 * slowSteps && falls <= 0.12 * steps)
                || (longest >= 20 && falls <= 0.03 * steps);
    }

    /** Whether there are too few values for the question to matter. */
    boolean isEmpty() {
        return steps == 0;
    }

    int falls() {
        return falls;
    }

    /** The evidence, for a message. */
    @Override
    public String toString() {
        return "falls on " + falls + " of " + steps + " steps";
    }
}
