package io.epistream.ingest.table;

import java.util.function.Consumer;

/** Reports what was passed over in one file, by line. A thoroughly broken file does not flood the log. */
public final class Warnings {
    private static final int MAX_LISTED = 50;

    private final String file;
    private final Consumer<String> sink;
    private int count;

    public Warnings(String file, Consumer<String> sink) {
        this.file = file;
        this.sink = sink;
    }

    public void at(long line, String message) {
        if (++count <= MAX_LISTED) {
            sink.accept(file + ":" + line + ": " + message);
        } else if (count == MAX_LISTED + 1) {
            sink.accept(file + ": more problems follow; only the first " + MAX_LISTED + " are listed");
        }
    }

    public void skipped(long line, String cause) {
        at(line, "row skipped: " + cause);
    }
}
