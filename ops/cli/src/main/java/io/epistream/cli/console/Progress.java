package io.epistream.cli.console;

import java.time.Duration;

/** Says every few seconds how far long work has got. Whole lines read as well in a log as in a terminal. */
public final class Progress {
    private static final long INTERVAL_NANOS = Duration.ofSeconds(3).toNanos();

    private final Console console;
    private final String what;
    private long lastReport = System.nanoTime();
    private long steps;

    /** The progress of work that is counted in {@code what}, such as "regions estimated". */
    public Progress(Console console, String what) {
        this.console = console;
        this.what = what;
    }

    /** Counts one more of {@code total}. */
    public synchronized void step(long total) {
        report(++steps, total);
    }

    public synchronized void report(long done, long total) {
        if (System.nanoTime() - lastReport >= INTERVAL_NANOS) {
            lastReport = System.nanoTime();
            console.note(done + " of " + total + " " + what + (total == 0 ? "" : " (" + 100 * done / total + "%)"));
        }
    }
}
