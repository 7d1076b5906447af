package io.epistream.ingest.table.internal;

import static io.epistream.ingest.table.internal.ParquetPages.take;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.DataPageHeaderV2;
import org.apache.parquet.format.Encoding;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.SchemaElement;
import org.jspecify.annotations.Nullable;

/** Copies one column of a Parquet file into cells, page by page. */
final class ParquetColumn {
    private static final int MAX_REMEMBERED = 1 << 16;

    private final SchemaElement column;
    private final int optionalLevels;
    private final CellsBuilder cells;
    private final Budget budget;
    private final Function<Object, String> spelling;
    private int[] dictionary = {};
    private int row;

    /** A column with {@code optionalLevels} steps on its path that may be null, itself included. */
    ParquetColumn(SchemaElement column, int optionalLevels, CellsBuilder cells, Budget budget) {
        this.column = column;
        this.optionalLevels = optionalLevels;
        this.cells = cells;
        this.budget = budget;
        spelling = ParquetText.of(column);
    }

    /** Copies the column's part of a row group, which ends before row {@code end}. */
    void copy(byte[] file, ColumnMetaData chunk, ParquetPages pages, int end) throws IOException {
        long dictionaryAt = chunk.getDictionary_page_offset();
        int start = Math.toIntExact(
                dictionaryAt > 0 && dictionaryAt < chunk.getData_page_offset()
                        ? dictionaryAt
                        : chunk.getData_page_offset());
        ByteBuffer in = ByteBuffer.wrap(file).position(start);
        CompressionCodec codec = chunk.getCodec();
        dictionary = new int[0];
        while (row < end && cells.isKept()) {
            ParquetPages.Page page = pages.next(in);
            PageHeader header = page.header();
            int size = header.getUncompressed_page_size();
            switch (header.getType()) {
                case DICTIONARY_PAGE ->
                    readDictionary(
                            pages.unpack(codec, page.packed(), size),
                            header.getDictionary_page_header().getNum_values());
                case DATA_PAGE -> {
                    DataPageHeader data = header.getData_page_header();
                    ByteBuffer body = pages.unpack(codec, page.packed(), size);
                    int rows = Objects.checkIndex(data.getNum_values(), end - row + 1);
                    readRows(levels(data.getDefinition_level_encoding(), body, rows), data.getEncoding(), body, rows);
                }
                case DATA_PAGE_V2 -> {
                    DataPageHeaderV2 data = header.getData_page_header_v2();
                    ByteBuffer packed = page.packed();
                    take(packed, data.getRepetition_levels_byte_length());
                    IntSupplier levels = runs(take(packed, data.getDefinition_levels_byte_length()));
                    ByteBuffer body = pages.unpack(
                            data.isIs_compressed() ? codec : CompressionCodec.UNCOMPRESSED,
                            packed,
                            size - packed.position());
                    readRows(levels, data.getEncoding(), body, Objects.checkIndex(data.getNum_values(), end - row + 1));
                }
                case INDEX_PAGE -> {}
            }
        }
    }

    private void readDictionary(ByteBuffer body, int count) {
        dictionary = new int[Objects.checkIndex(count, body.remaining() / ParquetValues.width(column) + 1)];
        IntSupplier codes = codes(ParquetValues.of(column, Encoding.PLAIN, body, count, budget));
        for (int i = 0; i < count && cells.isKept(); i++) {
            dictionary[i] = codes.getAsInt();
        }
    }

    private int levelWidth() {
        return Integer.SIZE - Integer.numberOfLeadingZeros(optionalLevels);
    }

    private IntSupplier runs(ByteBuffer levels) {
        return optionalLevels == 0 ? () -> 0 : new ParquetIntegers.Runs(levels, levelWidth());
    }

    /** For each row, how many of the optional steps are there. The oldest writers packed them highest bit first. */
    private IntSupplier levels(Encoding encoding, ByteBuffer body, int rows) {
        if (optionalLevels == 0 || encoding == Encoding.RLE) {
            return runs(take(body, optionalLevels == 0 ? 0 : body.getInt()));
        }
        ByteBuffer packed = take(body, Math.toIntExact(((long) rows * levelWidth() + 7) / Byte.SIZE));
        long[] bit = {0};
        return () -> {
            int level = 0;
            for (int i = 0; i < levelWidth(); i++) {
                level = level << 1 | (int) ParquetIntegers.bits(packed, bit[0]++ ^ 7, 1);
            }
            return level;
        };
    }

    private void readRows(IntSupplier levels, Encoding encoding, ByteBuffer body, int rows) {
        // A page of nulls alone may have no bytes for values at all.
        IntSupplier codes = null;
        for (int end = row + rows; row < end && cells.isKept(); row++) {
            if (Objects.checkIndex(levels.getAsInt(), optionalLevels + 1) == optionalLevels) {
                codes = codes == null ? codes(encoding, body, rows) : codes;
                cells.setCode(row, codes.getAsInt());
            }
        }
    }

    private IntSupplier codes(Encoding encoding, ByteBuffer body, int rows) {
        if (encoding == Encoding.RLE_DICTIONARY || encoding == Encoding.PLAIN_DICTIONARY) {
            IntSupplier indexes = new ParquetIntegers.Runs(body, body.get());
            return () -> dictionary[indexes.getAsInt()];
        }
        return codes(ParquetValues.of(column, encoding, body, rows, budget));
    }

    /** Spelling a value costs more than finding it again, and a long text that repeats is not even hashed again. */
    private IntSupplier codes(Supplier<Object> values) {
        Map<Object, Integer> known = new HashMap<>();
        return new IntSupplier() {
            private @Nullable Object last;
            private int code;

            @Override
            @SuppressWarnings("ReferenceEquality")
            public int getAsInt() {
                Object value = values.get();
                if (value != last) {
                    last = value;
                    // Buffers that share a hash cannot be told apart quickly, as texts can.
                    code = value instanceof ByteBuffer || known.size() >= MAX_REMEMBERED
                            ? cells.codeOf(spelling.apply(value))
                            : known.computeIfAbsent(value, absent -> cells.codeOf(spelling.apply(value)));
                }
                return code;
            }
        };
    }
}
