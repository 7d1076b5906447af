package io.epistream.ingest.table.internal;

import io.epistream.schemas.UserError;

/**
 * What one file may take. A few packed bytes can stand for any number of rows, cells and texts, so the readers count
 * each of them here before they hold it.
 */
final class Budget {
    /** As many as a spreadsheet has. */
    static final int MAX_COLUMNS = 16_384;
    /** The memory of a small object and of its place in a list. */
    static final int OBJECT_BYTES = 48;

    private static final int ROW_BYTES = 32;
    private static final int COLUMN_BYTES = 1000;
    /** Texts take several times their length in memory, and this leaves a small limit room for them. */
    private static final long SPARE_BYTES = 32 << 20;

    private final String name;
    private final FileOptions options;
    private long unpacked;
    private long held;

    Budget(String name, FileOptions options) {
        this.name = name;
        this.options = options;
    }

    /** Counts bytes that are about to be unpacked against the size limit. */
    void unpack(long bytes) {
        unpacked += checked(bytes);
        Gzip.checkSize(name, unpacked, options.maxBytes());
    }

    /** Counts memory that is about to be taken. */
    void hold(long bytes) {
        checkRoom(bytes);
        held += bytes;
    }

    void release(long bytes) {
        held -= bytes;
    }

    /** Checks memory that is about to be taken for a moment. */
    void checkRoom(long bytes) {
        if (held + checked(bytes) > 2L * options.maxBytes() + SPARE_BYTES) {
            throw new UserError(name + ": the table has too many rows or different texts for the limit of "
                    + (options.maxBytes() >> 20) + " MB");
        }
    }

    void holdRows(long rows) {
        hold(rows * ROW_BYTES);
    }

    void checkColumns(int count) {
        if (count > MAX_COLUMNS) {
            throw new UserError(name + ": the table has more than " + MAX_COLUMNS + " columns");
        }
    }

    /** A new column, whose cells and texts are counted here. */
    CellsBuilder column(String header) {
        hold(COLUMN_BYTES + (long) header.length());
        return new CellsBuilder(header, options.isKnownHeader().test(header), this);
    }

    private static long checked(long bytes) {
        if (bytes < 0) {
            throw new IllegalArgumentException("a size is negative");
        }
        return bytes;
    }
}
