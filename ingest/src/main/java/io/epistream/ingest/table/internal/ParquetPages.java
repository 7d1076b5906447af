package io.epistream.ingest.table.internal;

import io.airlift.compress.Decompressor;
import io.airlift.compress.MalformedInputException;
import io.airlift.compress.lz4.Lz4Decompressor;
import io.airlift.compress.snappy.SnappyDecompressor;
import io.airlift.compress.zstd.ZstdDecompressor;
import io.epistream.schemas.UserError;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Objects;
import java.util.zip.CRC32;
import java.util.zip.GZIPInputStream;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.PageHeader;

/** Takes pages from a Parquet file and unpacks them, within its budget. */
final class ParquetPages {
    /** The most that one packed byte can stand for in Snappy and LZ4, and in Zstandard. */
    private static final int MAX_RATIO = 256;

    private static final int MAX_ZSTD_RATIO = 32_768;

    private final String name;
    private final Budget budget;
    private final ZstdDecompressor zstd = new ZstdDecompressor();

    record Page(PageHeader header, ByteBuffer packed) {}

    ParquetPages(String name, Budget budget) {
        this.name = name;
        this.budget = budget;
    }

    /** The next bytes of a buffer, which is moved past them. It throws if there are fewer. */
    static ByteBuffer take(ByteBuffer from, int length) {
        ByteBuffer part = from.slice(from.position(), length).order(ByteOrder.LITTLE_ENDIAN);
        from.position(from.position() + length);
        return part;
    }

    Page next(ByteBuffer chunk) throws IOException {
        int start = chunk.position();
        PageHeader header = ParquetThrift.read(new PageHeader(), chunk, budget);
        budget.unpack((long) chunk.position()
                - start
                + Math.max(header.getUncompressed_page_size(), header.getCompressed_page_size()));
        ByteBuffer packed = take(chunk, header.getCompressed_page_size());
        if (header.isSetCrc()) {
            CRC32 checksum = new CRC32();
            checksum.update(packed.duplicate());
            if ((int) checksum.getValue() != header.getCrc()) {
                throw new IOException("a page's checksum is wrong");
            }
        }
        return new Page(header, packed);
    }

    /** Unpacks the rest of a page, which its header says has {@code size} bytes. */
    ByteBuffer unpack(CompressionCodec codec, ByteBuffer packed, int size) throws IOException {
        if (codec == CompressionCodec.UNCOMPRESSED || size == 0) {
            return take(packed, size);
        }
        byte[] page = switch (codec) {
            case SNAPPY -> block(new SnappyDecompressor(), packed, size, MAX_RATIO);
            case ZSTD -> block(zstd, packed, size, MAX_ZSTD_RATIO);
            case LZ4_RAW -> block(new Lz4Decompressor(), packed, size, MAX_RATIO);
            case LZ4 -> olderLz4(packed, size);
            case GZIP -> {
                try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(
                        packed.array(), packed.arrayOffset() + packed.position(), packed.remaining()))) {
                    // Asking for one byte more reaches the checksum.
                    yield in.readNBytes(size + 1);
                }
            }
            default ->
                throw new UserError(name + ": the Parquet file is packed with " + codec
                        + "; write it with Snappy, gzip, Zstandard or LZ4");
        };
        if (page.length != size) {
            throw new IOException("a page has another size than its header says");
        }
        return ByteBuffer.wrap(page).order(ByteOrder.LITTLE_ENDIAN);
    }

    private static byte[] block(Decompressor codec, ByteBuffer packed, int size, int maxRatio) throws IOException {
        byte[] page = room(packed, size, maxRatio);
        if (decompress(codec, packed, page, 0) != size) {
            throw new IOException("a page is shorter than its header says");
        }
        return page;
    }

    private static byte[] room(ByteBuffer packed, int size, int maxRatio) throws IOException {
        if (size > (long) maxRatio * packed.remaining()) {
            throw new IOException("a page claims more than it can hold");
        }
        return new byte[size];
    }

    private static int decompress(Decompressor codec, ByteBuffer packed, byte[] page, int at) {
        return codec.decompress(
                packed.array(),
                packed.arrayOffset() + packed.position(),
                packed.remaining(),
                page,
                at,
                page.length - at);
    }

    /** Hadoop writes this codec in frames. Early Arrow and fastparquet wrote one bare block under the same name. */
    private static byte[] olderLz4(ByteBuffer packed, int size) throws IOException {
        try {
            return frames(packed.duplicate().order(ByteOrder.BIG_ENDIAN), room(packed, size, MAX_RATIO));
        } catch (MalformedInputException | IndexOutOfBoundsException | BufferUnderflowException notFrames) {
            return block(new Lz4Decompressor(), packed, size, MAX_RATIO);
        }
    }

    /** A frame is its unpacked size, and then blocks that each follow their packed size. */
    private static byte[] frames(ByteBuffer packed, byte[] page) {
        for (int filled = 0; filled < page.length; ) {
            int end = filled + packed.getInt();
            Objects.checkFromToIndex(filled, end, page.length);
            while (filled < end) {
                filled += decompress(new Lz4Decompressor(), take(packed, packed.getInt()), page, filled);
            }
        }
        return page;
    }
}
