package io.epistream.ingest.table.internal;

import io.epistream.ingest.table.Warnings;
import io.epistream.schemas.UserError;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteOrder;
import java.time.LocalDate;
import java.time.temporal.JulianFields;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.parquet.ParquetReadOptions;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.impl.ColumnReadStoreImpl;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.example.DummyRecordConverter;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DateLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DecimalLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimestampLogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;

/** Reads a Parquet file column by column. Columns that hold lists are left out, and timestamps give their UTC day. */
final class ParquetTables {
    private static final long SECONDS_A_DAY = 86_400;
    private static final int MAX_REMEMBERED = 1 << 16;

    private ParquetTables() {}

    static Grid read(String name, byte[] bytes, FileOptions options) {
        ParquetReadOptions settings = ParquetReadOptions.builder(new PlainParquetConfiguration())
                .withCodecFactory(new ParquetPages(name, options.maxBytes()))
                .usePageChecksumVerification(true)
                .build();
        try (ParquetFileReader file = ParquetFileReader.open(new ParquetBytes(bytes), settings)) {
            MessageType schema = file.getFileMetaData().getSchema();
            List<ColumnDescriptor> columns = schema.getColumns().stream()
                    .filter(column -> column.getMaxRepetitionLevel() == 0)
                    .toList();
            checkSize(name, file.getRowGroups(), bytes.length, options);
            List<CellsBuilder> cells = columns.stream()
                    .map(column -> String.join(".", column.getPath()))
                    .map(header ->
                            new CellsBuilder(header, options.isKnownHeader().test(header)))
                    .toList();
            int size = 0;
            for (PageReadStore group; (group = file.readNextRowGroup()) != null; ) {
                ColumnReadStoreImpl store = new ColumnReadStoreImpl(
                        group,
                        new DummyRecordConverter(schema).getRootConverter(),
                        schema,
                        file.getFileMetaData().getCreatedBy());
                int rows = Math.toIntExact(group.getRowCount());
                for (int i = 0; i < columns.size(); i++) {
                    copy(store.getColumnReader(columns.get(i)), cells.get(i), size, rows);
                }
                size += rows;
            }
            int rows = size;
            return new Grid(
                    new Grid.Origin(name, 1, new Warnings(name, options.warnings())),
                    cells.stream().map(column -> column.build(rows)).toList(),
                    rows,
                    row -> row + 1);
        } catch (UserError e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            throw new UserError(name + ": the Parquet file is cut off or damaged", e);
        }
    }

    /** A few bytes can stand for any number of equal cells, so each cell counts as the four bytes that it takes here. */
    private static void checkSize(String name, List<BlockMetaData> groups, int length, FileOptions options)
            throws IOException {
        long cells = 0;
        for (BlockMetaData group : groups) {
            if (group.getRowCount() < 0
                    || group.getColumns().stream()
                            .anyMatch(chunk -> chunk.getTotalSize() < 0 || chunk.getTotalSize() > length)) {
                throw new IOException("the footer does not fit the file");
            }
            cells += Math.min(group.getRowCount(), Integer.MAX_VALUE)
                    * group.getColumns().size();
            Gzip.checkSize(name, cells * Integer.BYTES, options.maxBytes());
        }
    }

    private static void copy(ColumnReader reader, CellsBuilder cells, int first, int rows) {
        PrimitiveType type = reader.getDescriptor().getPrimitiveType();
        int present = reader.getDescriptor().getMaxDefinitionLevel();
        Map<Object, Integer> codes = new HashMap<>();
        for (int row = first; row < first + rows; row++, reader.consume()) {
            if (reader.getCurrentDefinitionLevel() == present) {
                Object value = value(reader, type);
                Integer code = codes.get(value);
                if (code == null) {
                    code = cells.codeOf(text(value, type));
                    if (codes.size() < MAX_REMEMBERED) {
                        codes.put(value instanceof Binary binary ? binary.copy() : value, code);
                    }
                }
                cells.setCode(row, code);
            }
        }
    }

    private static Object value(ColumnReader reader, PrimitiveType type) {
        return switch (type.getPrimitiveTypeName()) {
            case BOOLEAN -> Boolean.valueOf(reader.getBoolean());
            case INT32 -> Long.valueOf(reader.getInteger());
            case INT64 -> Long.valueOf(reader.getLong());
            case FLOAT -> Float.valueOf(reader.getFloat());
            case DOUBLE -> Double.valueOf(reader.getDouble());
            case BINARY, FIXED_LEN_BYTE_ARRAY, INT96 -> reader.getBinary();
        };
    }

    private static String text(Object value, PrimitiveType type) {
        LogicalTypeAnnotation meaning = type.getLogicalTypeAnnotation();
        if (meaning instanceof DecimalLogicalTypeAnnotation decimal) {
            BigInteger digits = value instanceof Binary binary
                    ? new BigInteger(binary.getBytes())
                    : BigInteger.valueOf((Long) value);
            return NumberReader.unmistakable(new BigDecimal(digits, decimal.getScale()).toString());
        }
        if (value instanceof Binary binary) {
            if (type.getPrimitiveTypeName() != PrimitiveTypeName.INT96) {
                return binary.toStringUsingUTF8();
            }
            // Spark's timestamp: eight bytes of nanoseconds, and then the Julian day.
            var buffer = binary.toByteBuffer().order(ByteOrder.LITTLE_ENDIAN);
            return LocalDate.EPOCH
                    .with(JulianFields.JULIAN_DAY, buffer.getInt(buffer.position() + Long.BYTES))
                    .toString();
        }
        if (meaning instanceof DateLogicalTypeAnnotation) {
            return LocalDate.ofEpochDay((Long) value).toString();
        }
        if (meaning instanceof TimestampLogicalTypeAnnotation timestamp) {
            long perSecond = switch (timestamp.getUnit()) {
                case MILLIS -> 1_000;
                case MICROS -> 1_000_000;
                case NANOS -> 1_000_000_000;
            };
            return LocalDate.ofEpochDay(Math.floorDiv((Long) value, perSecond * SECONDS_A_DAY))
                    .toString();
        }
        if (value instanceof Number number && !(value instanceof Long)) {
            double real = number.doubleValue();
            if (real == Math.rint(real) && Math.abs(real) < 1e15) {
                return Long.toString((long) real);
            }
        }
        return NumberReader.unmistakable(value.toString());
    }
}
