package io.epistream.schemas;

import io.epistream.schemas.internal.avro.Layout;
import io.epistream.schemas.internal.avro.RecordReader;
import io.epistream.schemas.internal.avro.RecordWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import org.apache.avro.Schema;
import org.apache.avro.SchemaNormalization;
import org.apache.avro.SystemLimitException;
import org.apache.avro.message.BadHeaderException;
import org.apache.avro.message.BinaryMessageDecoder;
import org.apache.avro.message.BinaryMessageEncoder;
import org.apache.avro.message.MissingSchemaException;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificRecord;
import org.apache.avro.util.ClassSecurityValidator;
import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.common.serialization.Deserializer;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serializer;
import org.apache.kafka.common.utils.Utils;
import org.jspecify.annotations.Nullable;

/** Avro's single-object encoding: a marker, the schema's fingerprint, then the record. It needs no registry. */
public final class AvroSerde<T extends SpecificRecord> implements Serde<T> {
    static {
        // Avro allocates whatever length a record claims, so one damaged record could use up the memory at every start.
        for (String limit : List.of(
                SystemLimitException.MAX_BYTES_LENGTH_PROPERTY,
                SystemLimitException.MAX_STRING_LENGTH_PROPERTY,
                SystemLimitException.MAX_COLLECTION_LENGTH_PROPERTY)) {
            System.setProperty(limit, Integer.toString(1 << 21));
        }
        // Avro instantiates only the classes that it is told to trust.
        ClassSecurityValidator.setGlobal(ClassSecurityValidator.composite(
                ClassSecurityValidator.getGlobal(), type -> type.getName().startsWith("io.epistream.")));
    }

    static final int RELEASED_FORMATS = 3;

    private static final byte[] MARKER = {(byte) 0xC3, 0x01};

    private final Schema schema;
    private final Class<T> type;
    private final byte[] header;

    /** Null for another program's record, which Avro alone reads and writes. */
    private final @Nullable Layout layout;

    private final BinaryMessageEncoder<T> encoder;
    private final BinaryMessageDecoder<T> decoder;

    public AvroSerde(Class<T> type) {
        SpecificData data = SpecificData.getForClass(type);
        schema = data.getSchema(type);
        this.type = type;
        header = ByteBuffer.allocate(MARKER.length + Long.BYTES)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put(MARKER)
                .putLong(SchemaNormalization.parsingFingerprint64(schema))
                .array();
        layout = schema.getFullName().startsWith("io.epistream.") ? new Layout(schema, data) : null;
        encoder = new BinaryMessageEncoder<>(data, schema);
        // The earlier schemas are parsed only if a record needs one.
        decoder = new BinaryMessageDecoder<>(
                data,
                schema,
                fingerprint -> releasedVersions(schema).stream()
                        .filter(released -> SchemaNormalization.parsingFingerprint64(released) == fingerprint)
                        .findFirst()
                        .orElse(null));
    }

    /** The forms in which releases have written this record, oldest first. Each is frozen under released/N/. */
    static List<Schema> releasedVersions(Schema current) {
        List<Schema> versions = new ArrayList<>();
        for (int format = 1; format <= RELEASED_FORMATS; format++) {
            try (InputStream in =
                    AvroSerde.class.getResourceAsStream("released/" + format + "/" + current.getName() + ".avsc")) {
                if (in != null) {
                    versions.add(new Schema.Parser().parse(in));
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return versions;
    }

    public Schema schema() {
        return schema;
    }

    /** The eight bytes after a record's marker, in hexadecimal: the schema's CRC-64-AVRO, least significant first. */
    public String fingerprint() {
        return fingerprint(schema);
    }

    static String fingerprint(Schema schema) {
        return HexFormat.of().toHexDigits(Long.reverseBytes(SchemaNormalization.parsingFingerprint64(schema)));
    }

    public byte[] encode(T value) {
        try {
            return layout == null ? Utils.toArray(encoder.encode(value)) : RecordWriter.encode(header, layout, value);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The record in these bytes. A {@link SerializationException} says why there is none. */
    public T decode(byte[] bytes) {
        try {
            Object plain = layout != null
                            && bytes.length > header.length
                            && Arrays.equals(bytes, 0, header.length, header, 0, header.length)
                    ? RecordReader.decode(layout, bytes, header.length)
                    : null;
            return plain == null ? decoder.decode(bytes) : type.cast(plain);
        } catch (BadHeaderException e) {
            throw new SerializationException("the value is not in Avro's single-object encoding", e);
        } catch (MissingSchemaException e) {
            throw new SerializationException("the value's schema is no known version of " + schema.getName(), e);
        } catch (IOException | RuntimeException e) {
            throw new SerializationException("the value is a damaged " + schema.getName() + " record", e);
        }
    }

    /** The record in these bytes; empty for none, and for anything that another program wrote to the topic. */
    public Optional<T> decodeIfOurs(byte @Nullable [] bytes) {
        try {
            return Optional.ofNullable(bytes).map(this::decode);
        } catch (SerializationException foreign) {
            return Optional.empty();
        }
    }

    @Override
    public Serializer<T> serializer() {
        return (topic, value) -> value == null ? null : encode(value);
    }

    @Override
    public Deserializer<T> deserializer() {
        return (topic, bytes) -> bytes == null ? null : decode(bytes);
    }
}
