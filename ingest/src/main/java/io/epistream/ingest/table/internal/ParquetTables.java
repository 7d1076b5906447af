package io.epistream.ingest.table.internal;

import io.epistream.ingest.table.Warnings;
import io.epistream.schemas.UserError;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.SchemaElement;

/** Reads a Parquet file column by column. Columns that hold lists are left out. */
final class ParquetTables {
    private static final int MAX_DEPTH = 32;
    /** The footer's length, and then PAR1. */
    private static final int TAIL_BYTES = 8;

    private final String name;
    private final FileOptions options;
    private final Budget budget;
    private final List<Leaf> leaves = new ArrayList<>();

    private record Leaf(SchemaElement element, String path, int optionalLevels, boolean inList) {}

    private ParquetTables(String name, FileOptions options) {
        this.name = name;
        this.options = options;
        budget = new Budget(name, options);
    }

    static Grid read(String name, byte[] bytes, FileOptions options) {
        try {
            return new ParquetTables(name, options).read(bytes);
        } catch (UserError e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            throw new UserError(name + ": the Parquet file is cut off or damaged", e);
        }
    }

    private Grid read(byte[] bytes) throws IOException {
        FileMetaData footer = footer(bytes);
        Iterator<SchemaElement> schema = footer.getSchema().iterator();
        addChildren(new Leaf(schema.next(), "", 0, false), schema, 0);
        int rows = rows(footer.getRow_groups());
        ParquetPages pages = new ParquetPages(name, budget);
        List<Cells> columns = new ArrayList<>();
        for (int i = 0; i < leaves.size(); i++) {
            Leaf leaf = leaves.get(i);
            if (leaf.inList) {
                continue;
            }
            if (ParquetText.isUnknown(leaf.element) && options.isKnownHeader().test(leaf.path)) {
                options.warnings()
                        .accept(name + ": the column " + TableFiles.oneLine(leaf.path)
                                + " has a Parquet type that is not known here; its values are read as they are stored");
            }
            CellsBuilder cells = budget.column(leaf.path);
            cells.grow(rows);
            ParquetColumn column = new ParquetColumn(leaf.element, leaf.optionalLevels, cells, budget);
            int end = 0;
            for (RowGroup group : footer.getRow_groups()) {
                end += (int) group.getNum_rows();
                column.copy(bytes, group.getColumns().get(i).getMeta_data(), pages, end);
            }
            columns.add(cells.build(rows));
        }
        return new Grid(
                new Grid.Origin(name, 1, new Warnings(name, options.warnings())), columns, rows, row -> row + 1);
    }

    private FileMetaData footer(byte[] bytes) throws IOException {
        ByteBuffer file = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        int end = bytes.length - TAIL_BYTES;
        if (file.getInt(end + Integer.BYTES) != file.getInt(0)) {
            throw new IOException("the file does not end as it starts");
        }
        int length = file.getInt(end);
        return ParquetThrift.read(new FileMetaData(), file.slice(end - length, length), budget);
    }

    /** The schema lists its tree depth first. */
    private void addChildren(Leaf parent, Iterator<SchemaElement> schema, int depth) {
        if (depth > MAX_DEPTH) {
            throw new UserError(name + ": the Parquet file's columns are nested more than " + MAX_DEPTH + " deep");
        }
        for (int i = 0; i < parent.element.getNum_children(); i++) {
            SchemaElement element = schema.next();
            budget.hold((long) parent.path.length() + element.getName().length());
            Leaf child = new Leaf(
                    element,
                    (depth == 0 ? "" : parent.path + ".") + element.getName(),
                    parent.optionalLevels + (element.getRepetition_type() == FieldRepetitionType.OPTIONAL ? 1 : 0),
                    parent.inList || element.getRepetition_type() == FieldRepetitionType.REPEATED);
            if (element.isSetType() && element.getNum_children() == 0) {
                leaves.add(child);
                budget.checkColumns(leaves.size());
            } else {
                addChildren(child, schema, depth + 1);
            }
        }
    }

    /** A few bytes can stand for any number of equal cells, so each cell counts as the four bytes that it takes here. */
    private int rows(List<RowGroup> groups) throws IOException {
        long rows = 0;
        for (RowGroup group : groups) {
            if (group.getNum_rows() < 0 || group.getColumnsSize() != leaves.size() || leaves.isEmpty()) {
                throw new IOException("a row group does not fit the schema");
            }
            rows += Math.min(group.getNum_rows(), Integer.MAX_VALUE);
            Gzip.checkSize(name, rows * leaves.size() * Integer.BYTES, options.maxBytes());
        }
        budget.holdRows(rows);
        return (int) rows;
    }
}
