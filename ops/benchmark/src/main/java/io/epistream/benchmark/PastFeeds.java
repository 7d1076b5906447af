package io.epistream.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.parquet.ParquetReadOptions;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.convert.GroupRecordConverter;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.ColumnIOFactory;
import org.apache.parquet.io.LocalInputFile;
import org.apache.parquet.io.LocalOutputFile;
import org.apache.parquet.io.RecordReader;
import org.apache.parquet.schema.MessageType;

/** Copies of the real feeds as they stood on earlier dates, behind one link that a running ingest reads through. */
final class PastFeeds {
    private static final Pattern ISO_DATE = Pattern.compile("\\d{4}-\\d\\d-\\d\\d");
    private static final DateTimeFormatter JHU_DATE = DateTimeFormatter.ofPattern("M/d/yy");

    private final Path original;
    private final Path scratch;

    PastFeeds(Path original, Path scratch) {
        this.original = original;
        this.scratch = scratch;
    }

    Path link() {
        return scratch.resolve("feeds");
    }

    /** Makes the copy for a date, from the folders whose names start so. */
    void prepare(LocalDate last, String prefix) throws IOException {
        try (Stream<Path> files = Files.walk(original)) {
            for (Path file : files.filter(Files::isRegularFile)
                    .filter(file -> original.relativize(file).toString().startsWith(prefix))
                    .toList()) {
                Path copy = scratch.resolve(last.toString()).resolve(original.relativize(file));
                Files.createDirectories(copy.getParent());
                if (file.toString().endsWith(".parquet")) {
                    cutParquet(file, copy, last);
                } else {
                    Files.write(
                            copy,
                            file.toString().endsWith(".csv")
                                    ? cut(Files.readAllLines(file), last)
                                    : Files.readAllLines(file));
                }
            }
        }
    }

    /** Changes all the files at once. */
    void publish(LocalDate last) throws IOException {
        Path next = Files.createSymbolicLink(scratch.resolve("next"), scratch.resolve(last.toString()));
        Files.move(next, link(), StandardCopyOption.ATOMIC_MOVE);
    }

    /** A wide file loses its later columns, and a long one the rows whose first date is later. */
    private static List<String> cut(List<String> lines, LocalDate last) {
        List<String> header = List.of(lines.get(0).split(",", -1));
        int kept = header.indexOf(JHU_DATE.format(last)) + 1;
        if (kept > 0) {
            return lines.stream()
                    .map(line -> List.of(line.split(",", -1)))
                    .map(cells -> String.join(",", cells.subList(0, cells.size() - (header.size() - kept))))
                    .toList();
        }
        return lines.stream()
                .filter(line -> ISO_DATE.matcher(line)
                        .results()
                        .limit(1)
                        .noneMatch(date -> LocalDate.parse(date.group()).isAfter(last)))
                .toList();
    }

    /** It keeps the versions that were out before the next week had ended. */
    private static void cutParquet(Path file, Path copy, LocalDate last) throws IOException {
        PlainParquetConfiguration plain = new PlainParquetConfiguration();
        try (ParquetFileReader in = ParquetFileReader.open(
                new LocalInputFile(file), ParquetReadOptions.builder(plain).build())) {
            MessageType schema = in.getFileMetaData().getSchema();
            try (ParquetWriter<Group> out = ExampleParquetWriter.builder(new LocalOutputFile(copy))
                    .withConf(plain)
                    .withType(schema)
                    .withCompressionCodec(CompressionCodecName.SNAPPY)
                    .build()) {
                for (PageReadStore pages = in.readNextRowGroup(); pages != null; pages = in.readNextRowGroup()) {
                    RecordReader<Group> rows = new ColumnIOFactory()
                            .getColumnIO(schema)
                            .getRecordReader(pages, new GroupRecordConverter(schema));
                    for (long row = 0; row < pages.getRowCount(); row++) {
                        Group group = rows.read();
                        if (group.getInteger("as_of", 0) < last.plusWeeks(1).toEpochDay()) {
                            out.write(group);
                        }
                    }
                }
            }
        }
    }
}
