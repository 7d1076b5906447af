package io.epistream.ingest.fetch;

import io.epistream.ingest.table.ReadOptions;
import io.epistream.ingest.table.Table;
import io.epistream.schemas.UserError;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.zip.GZIPInputStream;

/** A file's content, unzipped. */
public final class Download {
    static final int MAX_BYTES = 256 * 1024 * 1024;

    private final String name;
    private final byte[] bytes;

    /** The content of a file, named as it should be in messages. */
    public Download(String name, byte[] content) {
        this.name = name;
        boolean zipped = content.length > 2 && content[0] == 0x1f && content[1] == (byte) 0x8b;
        bytes = zipped ? unzipped(name, content) : content;
    }

    private static byte[] unzipped(String name, byte[] content) {
        // The size is measured first, so that a small archive of a huge file is refused without filling the memory.
        try (InputStream measured = new GZIPInputStream(new ByteArrayInputStream(content));
                InputStream read = new GZIPInputStream(new ByteArrayInputStream(content))) {
            byte[] buffer = new byte[1 << 16];
            long size = 0;
            for (int count; (count = measured.read(buffer)) >= 0; ) {
                size += count;
                checkSize(name, size);
            }
            return read.readNBytes((int) size);
        } catch (IOException e) {
            throw new UserError(name + ": the gzip data is cut off or damaged", e);
        }
    }

    static void checkSize(String name, long bytes) {
        if (bytes > MAX_BYTES) {
            throw new UserError(name + ": the file is larger than the limit of 256 MB");
        }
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
