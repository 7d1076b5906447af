package io.epistream.ingest.table;

/** A cell that cannot be read. It costs its row at most, where a {@code UserError} costs the file. */
public final class BadCell extends RuntimeException {
    private static final long serialVersionUID = 1L;
    private static final int MAX_SHOWN = 40;

    public BadCell(String cause) {
        super(cause, null, false, false);
    }

    /** A cell's text, short enough for a message. */
    public static String quoted(String text) {
        return '"' + (text.length() > MAX_SHOWN ? text.substring(0, MAX_SHOWN) + "..." : text) + '"';
    }
}
