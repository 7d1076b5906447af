package io.epistream.service.export.internal;

import java.io.IOException;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.avro.specific.SpecificRecord;

/** A table as CSV in UTF-8, with the cells spelled as the API spells them. */
final class CsvFile<S extends SpecificRecord> implements TableFile<S> {
    private final FlatTable<S, ?> table;
    private final Writer out;

    CsvFile(FlatTable<S, ?> table, Path path) throws IOException {
        this.table = table;
        out = Files.newBufferedWriter(path);
        table.writeCsvHeader(out);
    }

    /** Printing the numbers takes most of the time, so that is done on every core. */
    @Override
    public void append(List<S> records) throws IOException {
        for (String lines : records.parallelStream().map(this::lines).toList()) {
            out.write(lines);
        }
    }

    private String lines(S record) {
        StringWriter lines = new StringWriter();
        table.writeCsvRows(List.of(record), lines);
        return lines.toString();
    }

    @Override
    public void close() throws IOException {
        out.close();
    }
}
