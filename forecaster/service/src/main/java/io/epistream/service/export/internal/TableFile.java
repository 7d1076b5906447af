package io.epistream.service.export.internal;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.apache.avro.specific.SpecificRecord;

/** A file that a table's rows are added to, in order. It is complete once it is closed. */
public interface TableFile<S extends SpecificRecord> extends Closeable {

    static <S extends SpecificRecord> TableFile<S> csv(FlatTable<S, ?> table, Path path) throws IOException {
        return new CsvFile<>(table, path);
    }

    static <S extends SpecificRecord> TableFile<S> parquet(FlatTable<S, ?> table, Path path) throws IOException {
        return new ParquetTableFile<>(table, path);
    }

    void append(List<S> records) throws IOException;
}
