package io.epistream.ingest.fetch;

import io.epistream.ingest.table.ReadOptions;
import io.epistream.ingest.table.Table;
import io.epistream.ingest.table.internal.Gzip;
import io.epistream.ingest.table.internal.TableFiles;
import java.util.Arrays;
import java.util.function.Consumer;

/** A file's content, unzipped. */
public final class Download {
    static final int MAX_BYTES = TableFiles.MAX_BYTES;

    private final String name;
    private final byte[] bytes;

    /** The content of a file, named as it should be in messages. */
    public Download(String name, byte[] content) {
        this.name = name;
        bytes = Gzip.matches(content) ? Gzip.unpack(name, content, MAX_BYTES) : content;
    }

    static void checkSize(String name, long bytes) {
        Gzip.checkSize(name, bytes, MAX_BYTES);
    }

    /** The content itself, not a copy: it must not be changed. */
    public byte[] bytes() {
        return bytes;
    }

    public String name() {
        return name;
    }

    /** The table in this file, whose header has a column with one of these names. */
    public Table table(ReadOptions options, Consumer<String> warnings, String... keyColumn) {
        return Table.read(name, bytes, options, warnings, keyColumn);
    }

    boolean hasSameContent(Download other) {
        return Arrays.equals(bytes, other.bytes);
    }
}
