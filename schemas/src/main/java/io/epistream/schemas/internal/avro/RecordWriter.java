package io.epistream.schemas.internal.avro;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Collection;
import java.util.Map;
import java.util.Objects;
import org.apache.avro.io.BinaryData;
import org.apache.avro.specific.SpecificRecordBase;
import org.apache.kafka.common.utils.Utils;
import org.jspecify.annotations.Nullable;

/** Writes the same bytes as Avro's binary encoder, but floats in bulk: a projection has 14,000. A test compares the two. */
public final class RecordWriter {
    private static final int MAX_NUMBER_BYTES = 10;

    /** Growing a new buffer for each record would allocate four times what is written. */
    private static final ThreadLocal<RecordWriter> OF_THREAD = ThreadLocal.withInitial(RecordWriter::new);

    private byte[] bytes = new byte[1024];
    private int size;

    private RecordWriter() {}

    /** The header and then the record. */
    public static byte[] encode(byte[] header, Layout layout, Object record) {
        RecordWriter writer = OF_THREAD.get();
        System.arraycopy(header, 0, writer.bytes, 0, header.length);
        writer.size = header.length;
        writer.write(layout, record);
        return Arrays.copyOf(writer.bytes, writer.size);
    }

    private void write(Layout layout, @Nullable Object value) {
        makeRoom(1 + MAX_NUMBER_BYTES);
        if (layout.absent >= 0) {
            bytes[size++] = (byte) (2 * (value == null ? layout.absent : 1 - layout.absent));
        }
        if (value != null || layout.absent < 0) {
            present(layout, Objects.requireNonNull(value, "a required field is null"));
        }
    }

    private void present(Layout layout, Object value) {
        switch (layout.kind) {
            case RECORD -> record(layout.parts, (SpecificRecordBase) value);
            case ARRAY -> array(layout.parts[0], (Collection<?>) value);
            case FLOATS -> floats((Collection<?>) value);
            case MAP -> map(layout.parts[0], (Map<?, ?>) value);
            case ENUM -> number(layout.schema.getEnumOrdinal(value.toString()));
            case DATE -> number(((LocalDate) value).toEpochDay());
            case INT -> number((Integer) value);
            case LONG -> number((Long) value);
            case FLOAT -> size += BinaryData.encodeFloat((Float) value, bytes, size);
            case DOUBLE -> size += BinaryData.encodeDouble((Double) value, bytes, size);
            case BOOLEAN -> size += BinaryData.encodeBoolean((Boolean) value, bytes, size);
            case STRING -> string(value);
            case BYTES -> bytes(Utils.toArray((ByteBuffer) value));
        }
    }

    private void record(Layout[] fields, SpecificRecordBase record) {
        for (int field = 0; field < fields.length; field++) {
            write(fields[field], record.get(field));
        }
    }

    private void array(Layout items, Collection<?> values) {
        startBlock(values.size());
        for (Object item : values.toArray()) {
            write(items, item);
        }
        number(0);
    }

    private void map(Layout items, Map<?, ?> values) {
        startBlock(values.size());
        for (Map.Entry<?, ?> entry : values.entrySet()) {
            string(entry.getKey());
            write(items, entry.getValue());
        }
        number(0);
    }

    private void floats(Collection<?> values) {
        startBlock(values.size());
        int length = Float.BYTES * values.size();
        makeRoom(length);
        if (values instanceof FloatList unboxed) {
            ByteBuffer.wrap(bytes, size, length)
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .asFloatBuffer()
                    .put(unboxed.values);
            size += length;
        } else {
            for (Object item : values) {
                size += BinaryData.encodeFloat((Float) item, bytes, size);
            }
        }
        number(0);
    }

    /** An array or a map is one block of items, if it has any, and then an empty block. */
    private void startBlock(int items) {
        if (items > 0) {
            number(items);
        }
    }

    private void string(Object text) {
        bytes(text.toString().getBytes(StandardCharsets.UTF_8));
    }

    private void bytes(byte[] value) {
        number(value.length);
        makeRoom(value.length);
        System.arraycopy(value, 0, bytes, size, value.length);
        size += value.length;
    }

    private void number(long value) {
        makeRoom(MAX_NUMBER_BYTES);
        size += BinaryData.encodeLong(value, bytes, size);
    }

    private void makeRoom(int more) {
        if (size + more > bytes.length) {
            bytes = Arrays.copyOf(bytes, Math.max(2 * bytes.length, size + more));
        }
    }
}
