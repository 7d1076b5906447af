package io.epistream.ingest.table.internal;

import java.nio.ByteBuffer;
import java.util.Objects;
import java.util.function.IntSupplier;
import java.util.function.LongSupplier;

/**
 * Parquet's two packed forms of whole numbers, read one number at a time. The library's readers allocate whatever
 * length a run or a block claims; these allocate nothing, and throw when the bytes run out.
 */
final class ParquetIntegers {
    private ParquetIntegers() {}

    private static long varint(ByteBuffer in) {
        long value = 0;
        for (int shift = 0; shift < Long.SIZE; shift += 7) {
            byte next = in.get();
            value |= (next & 0x7FL) << shift;
            if (next >= 0) {
                return value;
            }
        }
        throw new IllegalArgumentException("a number has no end");
    }

    private static long zigzag(ByteBuffer in) {
        long value = varint(in);
        return (value >>> 1) ^ -(value & 1);
    }

    /** The number of {@code width} bits that starts at a bit of the buffer, lowest bit first. */
    static long bits(ByteBuffer in, long firstBit, int width) {
        long value = 0;
        for (int read = 0; read < width; ) {
            long bit = firstBit + read;
            int skipped = (int) (bit & 7);
            value |= (long) ((in.get(Math.toIntExact(bit >> 3)) & 0xFF) >> skipped) << read;
            read += Byte.SIZE - skipped;
        }
        return width == Long.SIZE ? value : value & ((1L << width) - 1);
    }

    /** Runs of one repeated number, mixed with runs of bit-packed ones. */
    static final class Runs implements IntSupplier {
        private final ByteBuffer in;
        private final int width;
        private long left;
        private long bit;
        private int step;

        Runs(ByteBuffer in, int width) {
            this.in = in;
            this.width = Objects.checkIndex(width, Integer.SIZE + 1);
        }

        @Override
        public int getAsInt() {
            while (left == 0) {
                long header = varint(in) & 0xFFFF_FFFFL;
                boolean packed = (header & 1) == 1;
                long length = header >>> 1;
                left = packed ? Byte.SIZE * length : length;
                step = packed ? width : 0;
                bit = (long) Byte.SIZE * in.position();
                // Some writers leave out the padding of the last run.
                in.position((int)
                        Math.min(in.limit(), in.position() + (packed ? length * width : (width + 7) / Byte.SIZE)));
            }
            int value = (int) bits(in, bit, width);
            bit += step;
            left--;
            return value;
        }
    }

    /** Differences in blocks: each has their minimum, and miniblocks of what they exceed it by. */
    static final class Deltas implements LongSupplier {
        private final ByteBuffer in;
        private final int miniblocks;
        private final int miniblockSize;
        private final long count;
        private ByteBuffer widths = ByteBuffer.allocate(0);
        private long read;
        private long value;
        private long minimum;
        private long bit;
        private int width;

        Deltas(ByteBuffer in) {
            this.in = in;
            int blockSize = Math.toIntExact(varint(in));
            miniblocks = Math.toIntExact(varint(in));
            miniblockSize = blockSize / miniblocks;
            if (miniblocks < 0 || miniblockSize <= 0 || miniblockSize % Byte.SIZE != 0) {
                throw new IllegalArgumentException("a block has an impossible size");
            }
            count = varint(in);
            value = zigzag(in);
        }

        /** The numbers at the buffer's position, which is moved past them. They must be no more than {@code most}. */
        static Deltas before(ByteBuffer in, int most) {
            Deltas numbers = new Deltas(in.duplicate());
            Deltas skipped = new Deltas(in);
            for (long left = Objects.checkIndex(skipped.count, most + 1L); left > 0; left--) {
                skipped.advance();
            }
            return numbers;
        }

        @Override
        public long getAsLong() {
            advance();
            return value;
        }

        private void advance() {
            if (Objects.checkIndex(read++, count) == 0) {
                return;
            }
            if ((read - 2) % miniblockSize == 0) {
                if (!widths.hasRemaining()) {
                    minimum = zigzag(in);
                    widths = ParquetPages.take(in, miniblocks);
                }
                width = Objects.checkIndex(widths.get(), Long.SIZE + 1);
                bit = (long) Byte.SIZE * in.position();
                in.position((int) Math.min(in.limit(), in.position() + (long) miniblockSize / Byte.SIZE * width));
            }
            value += minimum + bits(in, bit, width);
            bit += width;
        }
    }
}
