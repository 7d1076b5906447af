package io.epistream.ingest.table.internal;

import io.epistream.schemas.UserError;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;

/** A zip archive in memory. No size that it states is believed: an entry is measured before it is read. */
final class Archive implements AutoCloseable {
    /** The library holds the whole directory, in twenty times its size. This is enough for ten thousand files. */
    private static final int MAX_DIRECTORY_BYTES = 2 << 20;
    /** Stored, deflate, Deflate64 and bzip2. */
    private static final Set<Integer> METHODS = Set.of(0, 8, 9, 12);

    private final String name;
    private final int length;
    private final int maxBytes;
    private final ZipFile zip;
    private boolean open;
    private long packed;
    private long unpacked;

    Archive(String name, byte[] bytes, int maxBytes) throws IOException {
        this.name = name;
        this.maxBytes = maxBytes;
        length = bytes.length;
        zip = ZipFile.builder()
                .setIgnoreLocalFileHeader(true)
                .setSeekableByteChannel(new SeekableInMemoryByteChannel(bytes) {
                    private long directoryBytes;

                    @Override
                    public int read(ByteBuffer into) throws IOException {
                        directoryBytes += open ? 0 : into.remaining();
                        if (directoryBytes > MAX_DIRECTORY_BYTES) {
                            throw new UserError(name + ": the archive holds too many files; unpack the table");
                        }
                        return super.read(into);
                    }
                })
                .get();
        open = true;
    }

    List<ZipArchiveEntry> entries() {
        return Collections.list(zip.getEntries());
    }

    /** An entry's size, once its checksum is verified. All that are measured count toward the limit together. */
    int measure(ZipArchiveEntry entry) throws IOException {
        if (!METHODS.contains(entry.getMethod())) {
            throw new UserError(name + ": the archive is encrypted, or packed in a way that is not read; unpack it");
        }
        packed += Objects.checkIndex(entry.getCompressedSize(), length);
        if (packed > length) {
            throw new IOException("entries overlap");
        }
        long before = unpacked;
        try (CheckedInputStream in = new CheckedInputStream(open(entry), new CRC32())) {
            unpacked = Gzip.measure(name, in, before, maxBytes);
            if (in.getChecksum().getValue() != entry.getCrc()) {
                throw new IOException("the checksum of " + entry.getName() + " is wrong");
            }
        }
        return (int) (unpacked - before);
    }

    InputStream open(ZipArchiveEntry entry) throws IOException {
        return zip.getInputStream(entry);
    }

    @Override
    public void close() throws IOException {
        zip.close();
    }
}
