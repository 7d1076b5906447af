package io.epistream.ingest.table.internal;

import io.epistream.schemas.UserError;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.GZIPInputStream;

/** Unpacks gzip data, up to a limit. */
public final class Gzip {
    private Gzip() {}

    public static boolean matches(byte[] content) {
        return content.length > 2 && content[0] == 0x1f && content[1] == (byte) 0x8b;
    }

    public static byte[] unpack(String name, byte[] content, int maxBytes) {
        try (InputStream measured = new GZIPInputStream(new ByteArrayInputStream(content));
                InputStream read = new GZIPInputStream(new ByteArrayInputStream(content))) {
            return read.readNBytes((int) measure(name, measured, 0, maxBytes));
        } catch (IOException e) {
            throw new UserError(name + ": the gzip data is cut off or damaged", e);
        }
    }

    /** Adds a stream's size to a sum, so that a small archive of a huge file is refused without filling the memory. */
    static long measure(String name, InputStream in, long before, int maxBytes) throws IOException {
        byte[] buffer = new byte[1 << 14];
        long size = before;
        for (int count; (count = in.read(buffer)) >= 0; ) {
            size += count;
            checkSize(name, size, maxBytes);
        }
        return size;
    }

    public static void checkSize(String name, long bytes, int maxBytes) {
        if (bytes > maxBytes) {
            throw new UserError(name + ": the file is larger than the limit of " + (maxBytes >> 20) + " MB");
        }
    }
}
