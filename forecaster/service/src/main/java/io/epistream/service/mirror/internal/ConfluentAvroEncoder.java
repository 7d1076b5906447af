package io.epistream.service.mirror.internal;

import io.epistream.service.export.internal.FlatTable;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.time.LocalDate;
import java.util.List;
import org.apache.avro.LogicalTypes;
import org.apache.avro.Schema;
import org.apache.avro.SchemaBuilder;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.io.EncoderFactory;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** Confluent's wire format: a zero byte, the schema's id in four big-endian bytes, then the record in Avro's binary form. */
final class ConfluentAvroEncoder implements RowEncoder {
    private static final String NAMESPACE = "io.epistream.mirror";

    private final List<FlatTable.Field> fields;
    private final Schema schema;
    private final int id;
    private final GenericDatumWriter<GenericRecord> writer;

    private ConfluentAvroEncoder(List<FlatTable.Field> fields, Schema schema, SchemaRegistry registry, String subject) {
        this.fields = fields;
        this.schema = schema;
        id = registry.register(subject, schema);
        writer = new GenericDatumWriter<>(schema);
    }

    /** Registers the key's schema under the subject that clients look for by default. */
    static RowEncoder ofKeys(FlatTable<?, ?> table, String topic, SchemaRegistry registry) {
        return new ConfluentAvroEncoder(
                table.primaryKey(), schema(table, "Key", table.primaryKey()), registry, topic + "-key");
    }

    static RowEncoder ofValues(FlatTable<?, ?> table, String topic, SchemaRegistry registry) {
        return new ConfluentAvroEncoder(
                table.fields(), schema(table, "Row", table.fields()), registry, topic + "-value");
    }

    /** Columns outside the key default to null, so that a release that adds one passes every compatibility check. */
    private static Schema schema(FlatTable<?, ?> table, String suffix, List<FlatTable.Field> fields) {
        SchemaBuilder.FieldAssembler<Schema> record = SchemaBuilder.record(
                        StringUtils.capitalize(table.name()) + suffix)
                .namespace(NAMESPACE)
                .fields();
        for (FlatTable.Field field : fields) {
            Schema type = type(field);
            record = table.primaryKey().contains(field)
                    ? record.name(field.name()).type(type).noDefault()
                    : record.name(field.name()).type().optional().type(type);
        }
        return record.endRecord();
    }

    private static Schema type(FlatTable.Field field) {
        return switch (field.type()) {
            case TEXT -> Schema.create(Schema.Type.STRING);
            case DATE -> LogicalTypes.date().addToSchema(Schema.create(Schema.Type.INT));
            case INTEGER -> Schema.create(Schema.Type.INT);
            case NUMBER -> Schema.create(Schema.Type.DOUBLE);
            case BOOLEAN -> Schema.create(Schema.Type.BOOLEAN);
        };
    }

    @Override
    public byte[] encode(List<@Nullable Object> row) {
        GenericRecord record = new GenericData.Record(schema);
        for (int index = 0; index < fields.size(); index++) {
            Object cell = row.get(fields.get(index).position());
            record.put(index, cell instanceof LocalDate date ? (Object) (int) date.toEpochDay() : cell);
        }
        ByteArrayOutputStream bytes = new ByteArrayOutputStream(256);
        bytes.writeBytes(ByteBuffer.allocate(5).put((byte) 0).putInt(id).array());
        try {
            writer.write(record, EncoderFactory.get().directBinaryEncoder(bytes, null));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    @Override
    public String version() {
        return Integer.toString(id);
    }
}
