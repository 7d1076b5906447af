package io.epistream.ingest.table.internal;

import static io.epistream.ingest.table.internal.ParquetPages.take;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.function.IntSupplier;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.apache.parquet.format.Encoding;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Type;

/** Decodes a page's values one at a time. Each is a Boolean, Long, Float, Double or ByteBuffer, by its stored type. */
final class ParquetValues {
    private ParquetValues() {}

    /** The values in a page of {@code rows} rows, in any encoding but a dictionary's. */
    static Supplier<Object> of(SchemaElement column, Encoding encoding, ByteBuffer in, int rows, Budget budget) {
        Type type = column.getType();
        return switch (encoding) {
            case PLAIN -> type == Type.BOOLEAN ? booleans(in) : () -> plain(column, in);
            case RLE -> {
                expect(type, Type.BOOLEAN);
                IntSupplier runs = new ParquetIntegers.Runs(take(in, in.getInt()), 1);
                yield () -> runs.getAsInt() == 1;
            }
            case DELTA_BINARY_PACKED -> {
                expect(type, Type.INT32, Type.INT64);
                LongSupplier numbers = new ParquetIntegers.Deltas(in);
                yield () -> type == Type.INT32 ? (long) (int) numbers.getAsLong() : numbers.getAsLong();
            }
            case DELTA_LENGTH_BYTE_ARRAY -> {
                expect(type, Type.BYTE_ARRAY);
                LongSupplier lengths = ParquetIntegers.Deltas.before(in, rows);
                yield () -> take(in, (int) lengths.getAsLong());
            }
            case DELTA_BYTE_ARRAY -> {
                expect(type, Type.BYTE_ARRAY, Type.FIXED_LEN_BYTE_ARRAY);
                yield prefixed(in, rows, budget);
            }
            case BYTE_STREAM_SPLIT -> {
                ByteBuffer joined = joined(in, width(column));
                yield () -> plain(column, joined);
            }
            default -> throw new IllegalArgumentException("values cannot be encoded as " + encoding);
        };
    }

    private static void expect(Type type, Type... allowed) {
        if (!List.of(allowed).contains(type)) {
            throw new IllegalArgumentException("the encoding is not one for " + type);
        }
    }

    /** The bytes of a plain value; for a text, those of its length. */
    static int width(SchemaElement column) {
        return switch (column.getType()) {
            case BOOLEAN -> 1;
            case INT32, FLOAT, BYTE_ARRAY -> Integer.BYTES;
            case INT64, DOUBLE -> Long.BYTES;
            case INT96 -> Long.BYTES + Integer.BYTES;
            case FIXED_LEN_BYTE_ARRAY -> column.getType_length();
        };
    }

    private static Object plain(SchemaElement column, ByteBuffer in) {
        return switch (column.getType()) {
            case INT32 -> Long.valueOf(in.getInt());
            case INT64 -> Long.valueOf(in.getLong());
            case FLOAT -> Float.valueOf(in.getFloat());
            case DOUBLE -> Double.valueOf(in.getDouble());
            case BYTE_ARRAY -> take(in, in.getInt());
            case INT96, FIXED_LEN_BYTE_ARRAY -> take(in, width(column));
            case BOOLEAN -> throw new IllegalArgumentException("a boolean is one bit");
        };
    }

    private static Supplier<Object> booleans(ByteBuffer in) {
        long[] bit = {(long) Byte.SIZE * in.position()};
        return () -> ParquetIntegers.bits(in, bit[0]++, 1) == 1;
    }

    /** Each text is some of the start of the one before it, and then bytes of its own. */
    private static Supplier<Object> prefixed(ByteBuffer in, int rows, Budget budget) {
        LongSupplier shared = ParquetIntegers.Deltas.before(in, rows);
        LongSupplier lengths = ParquetIntegers.Deltas.before(in, rows);
        ByteBuffer[] last = {ByteBuffer.allocate(0)};
        return () -> {
            ByteBuffer start = last[0].slice(0, (int) shared.getAsLong());
            ByteBuffer own = take(in, (int) lengths.getAsLong());
            if (own.hasRemaining()) {
                budget.unpack(start.remaining());
                start = ByteBuffer.allocate(start.remaining() + own.remaining())
                        .put(start)
                        .put(own)
                        .flip();
            } else if (start.remaining() < last[0].remaining()) {
                budget.unpack(start.remaining());
            } else {
                return last[0];
            }
            last[0] = start;
            return start;
        };
    }

    /** The page has every value's first byte, then every value's second, and so on. */
    private static ByteBuffer joined(ByteBuffer in, int width) {
        int count = in.remaining() / width;
        ByteBuffer joined = ByteBuffer.allocate(in.remaining()).order(ByteOrder.LITTLE_ENDIAN);
        for (int i = 0; i < count * width; i++) {
            joined.put(i % count * width + i / count, in.get());
        }
        return joined;
    }
}
