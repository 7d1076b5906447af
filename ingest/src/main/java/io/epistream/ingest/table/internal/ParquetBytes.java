package io.epistream.ingest.table.internal;

import java.io.ByteArrayInputStream;
import org.apache.parquet.io.DelegatingSeekableInputStream;
import org.apache.parquet.io.InputFile;
import org.apache.parquet.io.SeekableInputStream;

/** A Parquet file in memory. */
final class ParquetBytes implements InputFile {
    private final byte[] bytes;

    ParquetBytes(byte[] bytes) {
        this.bytes = bytes;
    }

    @Override
    public long getLength() {
        return bytes.length;
    }

    @Override
    public SeekableInputStream newStream() {
        ByteArrayInputStream in = new ByteArrayInputStream(bytes);
        return new DelegatingSeekableInputStream(in) {
            @Override
            public long getPos() {
                return (long) bytes.length - in.available();
            }

            @Override
            public void seek(long position) {
                in.reset();
                if (in.skip(position) != position) {
                    throw new IllegalArgumentException("a position is outside the file");
                }
            }
        };
    }
}
