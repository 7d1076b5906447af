package io.epistream.schemas;

import io.epistream.schemas.internal.avro.FloatList;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.LocalDate;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.apache.avro.LogicalTypes;
import org.apache.avro.Schema;
import org.apache.avro.SchemaNormalization;
import org.apache.avro.generic.IndexedRecord;
import org.apache.avro.io.Encoder;
import org.apache.avro.io.EncoderFactory;

/**
 * Writes the same bytes as Avro's own message encoder. That one looks at the schema again for every value, and takes a
 * lock for each of a projection's 14,000 floats; this one reads the schema once, and writes floats in bulk.
 */
final class SingleObjectWriter {
    private static final byte[] MARKER = {(byte) 0xC3, 0x01};

    private final byte[] header;

    private final Writer writer;

    private interface Writer {
        void write(Object value, Encoder out) throws IOException;
    }

    /** A writer of one of epistream's schemas, whose only logical type is the date, and whose unions are optional values. */
    SingleObjectWriter(Schema schema) {
        header = header(schema);
        writer = of(schema);
    }

    /** The marker and the schema's fingerprint. */
    static byte[] header(Schema schema) {
        return littleEndian(new byte[MARKER.length + Long.BYTES])
                .put(MARKER)
                .putLong(SchemaNormalization.parsingFingerprint64(schema))
                .array();
    }

    byte[] encode(IndexedRecord value) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream(2048);
        bytes.writeBytes(header);
        Encoder encoder = EncoderFactory.get().binaryEncoder(bytes, null);
        try {
            writer.write(value, encoder);
            encoder.flush();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    private static Writer of(Schema schema) {
        return switch (schema.getType()) {
            case RECORD -> record(schema);
            case UNION -> optional(schema);
            case ARRAY ->
                schema.getElementType().getType() == Schema.Type.FLOAT
                        ? SingleObjectWriter::floats
                        : array(of(schema.getElementType()));
            case MAP -> map(of(schema.getValueType()));
            case ENUM -> (value, out) -> out.writeEnum(schema.getEnumOrdinal(value.toString()));
            case INT ->
                schema.getLogicalType() instanceof LogicalTypes.Date
                        ? (value, out) -> out.writeInt((int) ((LocalDate) value).toEpochDay())
                        : (value, out) -> out.writeInt((Integer) value);
            case LONG -> (value, out) -> out.writeLong((Long) value);
            case FLOAT -> (value, out) -> out.writeFloat((Float) value);
            case DOUBLE -> (value, out) -> out.writeDouble((Double) value);
            case BOOLEAN -> (value, out) -> out.writeBoolean((Boolean) value);
            case STRING -> (value, out) -> out.writeString((CharSequence) value);
            case BYTES -> (value, out) -> out.writeBytes((ByteBuffer) value);
            case FIXED, NULL ->
                throw new IllegalArgumentException("no schema of ours has a field of type " + schema.getType());
        };
    }

    private static Writer record(Schema schema) {
        Writer[] fields =
                schema.getFields().stream().map(field -> of(field.schema())).toArray(Writer[]::new);
        return (value, out) -> {
            IndexedRecord record = (IndexedRecord) value;
            for (int field = 0; field < fields.length; field++) {
                fields[field].write(record.get(field), out);
            }
        };
    }

    private static Writer optional(Schema union) {
        int absent = union.getIndexNamed("null");
        Writer present = of(union.getTypes().get(1 - absent));
        return (value, out) -> {
            out.writeIndex(value == null ? absent : 1 - absent);
            if (value != null) {
                present.write(value, out);
            }
        };
    }

    private static Writer array(Writer items) {
        return (value, out) -> {
            out.setItemCount(((Collection<?>) value).size());
            for (Object item : (Collection<?>) value) {
                items.write(item, out);
            }
            out.writeArrayEnd();
        };
    }

    private static Writer map(Writer values) {
        return (value, out) -> {
            out.setItemCount(((Map<?, ?>) value).size());
            for (Map.Entry<?, ?> entry : ((Map<?, ?>) value).entrySet()) {
                out.writeString(entry.getKey().toString());
                values.write(entry.getValue(), out);
            }
            out.writeMapEnd();
        };
    }

    private static void floats(Object value, Encoder out) throws IOException {
        List<?> values = (List<?>) value;
        float[] array = new float[values.size()];
        if (values instanceof FloatList unboxed) {
            for (int index = 0; index < array.length; index++) {
                array[index] = unboxed.floatAt(index);
            }
        } else {
            int index = 0;
            for (Object item : values) {
                array[index++] = (Float) item;
            }
        }
        byte[] bytes = new byte[Float.BYTES * array.length];
        littleEndian(bytes).asFloatBuffer().put(array);
        out.setItemCount(array.length);
        out.writeFixed(bytes);
        out.writeArrayEnd();
    }

    private static ByteBuffer littleEndian(byte[] bytes) {
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }
}
