package io.epistream.service.export.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import org.apache.avro.specific.SpecificRecord;
import org.apache.parquet.column.ParquetProperties.WriterVersion;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.LocalOutputFile;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.apache.parquet.schema.Types;
import org.jspecify.annotations.Nullable;

/** A table as Parquet, with Snappy and version 1 pages, which every reader knows. */
final class ParquetTableFile<S extends SpecificRecord> implements TableFile<S> {
    /** A row group is held in memory until it is full. */
    private static final long ROW_GROUP_BYTES = 32L << 20;

    private final FlatTable<S, ?> table;
    private final MessageType schema;
    private final ParquetWriter<Group> out;

    ParquetTableFile(FlatTable<S, ?> table, Path path) throws IOException {
        this.table = table;
        schema = new MessageType(
                table.name(),
                table.fields().stream().map(ParquetTableFile::type).toList());
        out = ExampleParquetWriter.builder(new LocalOutputFile(path))
                .withConf(new PlainParquetConfiguration())
                .withType(schema)
                .withWriteMode(ParquetFileWriter.Mode.OVERWRITE)
                .withWriterVersion(WriterVersion.PARQUET_1_0)
                .withCompressionCodec(CompressionCodecName.SNAPPY)
                .withRowGroupSize(ROW_GROUP_BYTES)
                .build();
    }

    private static Type type(FlatTable.Field field) {
        var type = switch (field.type()) {
            case TEXT -> Types.optional(PrimitiveTypeName.BINARY).as(LogicalTypeAnnotation.stringType());
            case DATE -> Types.optional(PrimitiveTypeName.INT32).as(LogicalTypeAnnotation.dateType());
            case INTEGER -> Types.optional(PrimitiveTypeName.INT32);
            case NUMBER -> Types.optional(PrimitiveTypeName.DOUBLE);
            case BOOLEAN -> Types.optional(PrimitiveTypeName.BOOLEAN);
        };
        return type.named(field.name());
    }

    @Override
    public void append(List<S> records) throws IOException {
        for (S record : records) {
            for (Group row : table.rows(record).map(this::group).toList()) {
                out.write(row);
            }
        }
    }

    private Group group(List<@Nullable Object> cells) {
        Group row = new SimpleGroup(schema);
        for (FlatTable.Field field : table.fields()) {
            int position = field.position();
            Object cell = cells.get(position);
            if (cell != null) {
                switch (field.type()) {
                    case TEXT -> row.add(position, (String) cell);
                    case DATE -> row.add(position, (int) ((LocalDate) cell).toEpochDay());
                    case INTEGER -> row.add(position, (int) cell);
                    case NUMBER -> row.add(position, (double) cell);
                    case BOOLEAN -> row.add(position, (boolean) cell);
                }
            }
        }
        return row;
    }

    @Override
    public void close() throws IOException {
        out.close();
    }
}
