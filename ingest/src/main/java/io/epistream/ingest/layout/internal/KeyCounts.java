package io.epistream.ingest.layout.internal;

import java.util.function.IntUnaryOperator;

/** How many rows have each value of a key, such as their day. A hub's table of versions has a million rows. */
final class KeyCounts {
    final int least;

    /** By the key less the least. */
    final int[] frequencies;

    private final int[] rows;
    private final int[] keys;

    KeyCounts(int[] rows, IntUnaryOperator key) {
        this.rows = rows;
        keys = new int[rows.length];
        int min = rows.length == 0 ? 0 : Integer.MAX_VALUE;
        int max = rows.length == 0 ? 0 : Integer.MIN_VALUE;
        for (int i = 0; i < rows.length; i++) {
            keys[i] = key.applyAsInt(rows[i]);
            min = Math.min(min, keys[i]);
            max = Math.max(max, keys[i]);
        }
        least = min;
        frequencies = new int[max - min + 1];
        for (int value : keys) {
            frequencies[value - min]++;
        }
    }

    /** The rows in order of key. Those with the same key keep their order. */
    int[] sorted() {
        int[] starts = new int[frequencies.length];
        for (int i = 1; i < starts.length; i++) {
            starts[i] = starts[i - 1] + frequencies[i - 1];
        }
        int[] sorted = new int[rows.length];
        for (int i = 0; i < rows.length; i++) {
            sorted[starts[keys[i] - least]++] = rows[i];
        }
        return sorted;
    }
}
