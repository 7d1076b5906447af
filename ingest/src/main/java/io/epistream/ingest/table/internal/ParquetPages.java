package io.epistream.ingest.table.internal;

import io.airlift.compress.Decompressor;
import io.airlift.compress.lz4.Lz4Decompressor;
import io.airlift.compress.snappy.SnappyDecompressor;
import io.airlift.compress.zstd.ZstdDecompressor;
import io.epistream.schemas.UserError;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.zip.GZIPInputStream;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.compression.CompressionCodecFactory;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;

/** Unpacks a Parquet file's pages, and holds their sum to the size limit. Parquet's own gzip codec needs Hadoop. */
final class ParquetPages implements CompressionCodecFactory {
    private final String name;
    private final int maxBytes;
    private long unpacked;

    ParquetPages(String name, int maxBytes) {
        this.name = name;
        this.maxBytes = maxBytes;
    }

    @Override
    public BytesInputDecompressor getDecompressor(CompressionCodecName codec) {
        return new BytesInputDecompressor() {
            @Override
            public BytesInput decompress(BytesInput page, int size) throws IOException {
                try (InputStream in = page.toInputStream()) {
                    return BytesInput.from(unpack(codec, in.readAllBytes(), size));
                }
            }

            @Override
            public void decompress(ByteBuffer input, int packedSize, ByteBuffer output, int size) throws IOException {
                byte[] packed = new byte[packedSize];
                input.get(packed);
                output.put(unpack(codec, packed, size));
            }

            @Override
            public void release() {}
        };
    }

    private byte[] unpack(CompressionCodecName codec, byte[] packed, int size) throws IOException {
        unpacked += size;
        Gzip.checkSize(name, unpacked, maxBytes);
        return switch (codec) {
            case UNCOMPRESSED -> packed;
            case SNAPPY -> unpack(new SnappyDecompressor(), packed, size);
            case ZSTD -> unpack(new ZstdDecompressor(), packed, size);
            case LZ4_RAW -> unpack(new Lz4Decompressor(), packed, size);
            case GZIP -> {
                try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(packed))) {
                    yield in.readNBytes(size);
                }
            }
            default ->
                throw new UserError(name + ": the Parquet file is packed with " + codec
                        + "; write it with Snappy, gzip or Zstandard");
        };
    }

    private static byte[] unpack(Decompressor codec, byte[] packed, int size) throws IOException {
        byte[] page = new byte[size];
        if (size > 0 && codec.decompress(packed, 0, packed.length, page, 0, size) != size) {
            throw new IOException("a page is shorter than its header says");
        }
        return page;
    }

    @Override
    public BytesInputCompressor getCompressor(CompressionCodecName codec) {
        throw new UnsupportedOperationException("pages are only read");
    }

    @Override
    public void release() {}
}
