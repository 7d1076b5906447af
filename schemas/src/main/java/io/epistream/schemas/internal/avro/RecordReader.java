package io.epistream.schemas.internal.avro;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.avro.generic.PrimitivesArrays;
import org.apache.avro.specific.SpecificRecordBase;
import org.jspecify.annotations.Nullable;

/** Reads what {@link RecordWriter} writes. Anything else, damaged or not, is left to Avro's reader; a test compares the two. */
public final class RecordReader {
    private final byte[] bytes;
    private int at;

    private RecordReader(byte[] bytes, int start) {
        this.bytes = bytes;
        at = start;
    }

    /** The record from a place on; null if it is not written plainly. */
    public static @Nullable Object decode(Layout layout, byte[] bytes, int start) {
        try {
            return new RecordReader(bytes, start).read(layout);
        } catch (IndexOutOfBoundsException | IllegalArgumentException unusual) {
            return null;
        }
    }

    private @Nullable Object read(Layout layout) {
        return layout.absent >= 0 && isAbsent(layout) ? null : present(layout);
    }

    private boolean isAbsent(Layout layout) {
        byte branch = bytes[at++];
        require(branch == 0 || branch == 2);
        return branch == 2 * layout.absent;
    }

    private Object present(Layout layout) {
        return switch (layout.kind) {
            case RECORD -> record(layout);
            case ARRAY -> array(layout.parts[0]);
            case FLOATS -> floats(layout);
            case MAP -> map(layout.parts[0]);
            case ENUM -> layout.constant(integer());
            case DATE -> LocalDate.ofEpochDay(integer());
            case INT -> integer();
            case LONG -> number(Long.SIZE);
            case FLOAT -> Float.intBitsToFloat(fourBytes());
            case DOUBLE -> Double.longBitsToDouble(Integer.toUnsignedLong(fourBytes()) | (long) fourBytes() << 32);
            case BOOLEAN -> bytes[at++] == 1;
            case STRING -> string();
            case BYTES -> buffer();
        };
    }

    private Object record(Layout layout) {
        SpecificRecordBase record = layout.newRecord();
        Layout[] fields = layout.parts;
        for (int field = 0; field < fields.length; field++) {
            // A new record's fields are null already, and most of a day's stay so.
            if (fields[field].absent < 0 || !isAbsent(fields[field])) {
                record.put(field, present(fields[field]));
            }
        }
        return record;
    }

    private List<@Nullable Object> array(Layout items) {
        int size = size();
        List<@Nullable Object> values = new ArrayList<>(size);
        for (int item = 0; item < size; item++) {
            values.add(read(items));
        }
        endBlocks(size);
        return values;
    }

    private List<Float> floats(Layout layout) {
        int size = size();
        PrimitivesArrays.FloatArray values = new PrimitivesArrays.FloatArray(size, layout.schema);
        for (int item = 0; item < size; item++) {
            values.add(Float.intBitsToFloat(fourBytes()));
        }
        endBlocks(size);
        return values;
    }

    private Map<String, @Nullable Object> map(Layout items) {
        int size = size();
        Map<String, @Nullable Object> values = new HashMap<>();
        for (int item = 0; item < size; item++) {
            // The keys are the same few names, and the API holds an estimate with 32 of them for every region.
            values.put(string().intern(), read(items));
        }
        endBlocks(size);
        return values;
    }

    private void endBlocks(int firstSize) {
        require(firstSize == 0 || bytes[at++] == 0);
    }

    private String string() {
        int length = size();
        at += length;
        return new String(bytes, at - length, length, StandardCharsets.UTF_8);
    }

    private ByteBuffer buffer() {
        int length = size();
        at += length;
        return ByteBuffer.wrap(Arrays.copyOfRange(bytes, at - length, at));
    }

    /** Every item takes a byte at least, so a damaged size cannot use up the memory. */
    private int size() {
        int size = integer();
        require(size >= 0 && size <= bytes.length - at);
        return size;
    }

    private int fourBytes() {
        at += Integer.BYTES;
        return (bytes[at - 4] & 0xFF)
                | (bytes[at - 3] & 0xFF) << 8
                | (bytes[at - 2] & 0xFF) << 16
                | bytes[at - 1] << 24;
    }

    private int integer() {
        long value = number(Integer.SIZE);
        require(value == (int) value);
        return (int) value;
    }

    /** Seven bits to a byte, lowest first, with the sign in the lowest bit. */
    private long number(int maxBits) {
        long zigzag = 0;
        for (int shift = 0; ; shift += 7) {
            require(shift < maxBits);
            byte next = bytes[at++];
            zigzag |= (next & 0x7FL) << shift;
            if (next >= 0) {
                return (zigzag >>> 1) ^ -(zigzag & 1);
            }
        }
    }

    private static void require(boolean plain) {
        if (!plain) {
            throw new IllegalArgumentException();
        }
    }
}
