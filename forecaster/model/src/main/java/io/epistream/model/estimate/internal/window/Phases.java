package io.epistream.model.estimate.internal.window;

/** A window cut into phases of equal length, counted back from its last report. The first may be shorter. */
record Phases(int firstDay, int lastDay, int days) {
    int count() {
        return (lastDay - firstDay) / days + 1;
    }

    int lastDayOf(int phase) {
        return lastDay - days * (count() - 1 - phase);
    }

    /** The phase of a day; the last one goes on past the last report. */
    int of(int day) {
        return count() - 1 - Math.max(lastDay - day, 0) / days;
    }

    /** A day's place among the phases' middles: 0 at the first one's, 1 at the second's. */
    double position(double day) {
        return Math.max(count() - 1 - (lastDay - (days - 1) / 2.0 - Math.min(day, lastDay)) / days, 0);
    }
}
