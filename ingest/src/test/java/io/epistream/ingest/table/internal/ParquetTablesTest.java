package io.epistream.ingest.table.internal;

import static io.epistream.ingest.table.internal.SampleFiles.file;
import static io.epistream.ingest.table.internal.SampleFiles.rows;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Named.named;

import io.airlift.compress.lz4.Lz4HadoopStreams;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Util;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ParquetTablesTest {
    private static final List<String> ROWS = Stream.concat(
                    Stream.of("date,region,new_cases,incidence"),
                    IntStream.range(0, 150)
                            .mapToObj(i -> LocalDate.of(2024, 1, 1).plusDays(i / 2)
                                    + (i % 2 == 0 ? ",Northfield," : ",Northgate,") + (i % 7 == 3 ? "" : i * i % 97)
                                    + ","
                                    + List.of("0", "0.25", "0.5", "0.75", "1").get(i % 5)))
            .toList();

    /** Gives a page's new bytes, and may change its header. */
    private interface PageEdit {
        byte[] apply(PageHeader header, byte[] page) throws IOException;
    }

    private static byte[] rewritten(String name, PageEdit pages, Consumer<FileMetaData> footerEdit) throws IOException {
        byte[] file = file(name + ".parquet");
        int length = ByteBuffer.wrap(file).order(ByteOrder.LITTLE_ENDIAN).getInt(file.length - 8);
        FileMetaData footer = Util.readFileMetaData(new ByteArrayInputStream(file, file.length - 8 - length, length));
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.write(file, 0, 4);
        for (ColumnMetaData chunk : chunks(footer)) {
            long start = chunk.isSetDictionary_page_offset()
                    ? chunk.getDictionary_page_offset()
                    : chunk.getData_page_offset();
            InputStream in = new ByteArrayInputStream(file, (int) start, (int) chunk.getTotal_compressed_size());
            chunk.setData_page_offset(out.size()).unsetDictionary_page_offset();
            while (in.available() > 0) {
                PageHeader header = Util.readPageHeader(in);
                byte[] page = pages.apply(header, in.readNBytes(header.getCompressed_page_size()));
                Util.writePageHeader(header.setCompressed_page_size(page.length), out);
                out.write(page);
            }
        }
        footerEdit.accept(footer);
        ByteArrayOutputStream written = new ByteArrayOutputStream();
        Util.writeFileMetaData(footer, written);
        return ended(out.toByteArray(), written.toByteArray());
    }

    private static List<ColumnMetaData> chunks(FileMetaData footer) {
        return footer.getRow_groups().stream()
                .flatMap(group -> group.getColumns().stream())
                .map(ColumnChunk::getMeta_data)
                .toList();
    }

    private static byte[] ended(byte[] body, byte[] footer) {
        return ByteBuffer.allocate(body.length + footer.length + 8)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put(body)
                .put(footer)
                .putInt(footer.length)
                .put(body, 0, 4)
                .array();
    }

    private static byte[] footerOnly(String hex) {
        return ended("PAR1".getBytes(UTF_8), HexFormat.of().parseHex(hex));
    }

    private static byte[] withHeaders(String name, Consumer<PageHeader> edit) throws IOException {
        return rewritten(
                name,
                (header, page) -> {
                    edit.accept(header);
                    return page;
                },
                footer -> {});
    }

    /** The file with these bytes for each page of data. */
    private static byte[] withData(String name, String hex) throws IOException {
        return rewritten(
                name,
                (header, page) -> {
                    byte[] data =
                            header.isSetData_page_header() ? HexFormat.of().parseHex(hex) : page;
                    header.setUncompressed_page_size(data.length);
                    return data;
                },
                footer -> {});
    }

    @ParameterizedTest
    @ValueSource(strings = {"none", "snappy", "gzip", "zstd", "lz4", "pages", "delta", "lengths"})
    void shouldReadEachCodecAndEncoding(String name) throws IOException {
        assertThat(rows(file(name + ".parquet"))).isEqualTo(ROWS);
    }

    @Test
    void shouldReadTheOlderLz4InFramesAndBare() throws IOException {
        Consumer<FileMetaData> older = footer -> chunks(footer).forEach(chunk -> chunk.setCodec(CompressionCodec.LZ4));
        PageEdit framed = (header, page) -> {
            ByteArrayOutputStream packed = new ByteArrayOutputStream();
            try (OutputStream out = new Lz4HadoopStreams(128).createOutputStream(packed)) {
                out.write(page);
            }
            return packed.toByteArray();
        };
        assertThat(rows(rewritten("none", framed, older))).isEqualTo(ROWS);
        assertThat(rows(rewritten("lz4", (header, page) -> page, older))).isEqualTo(ROWS);
    }

    @Test
    void shouldNameACodecThatIsNotRead() {
        assertThatThrownBy(() -> rows(file("brotli.parquet"))).hasMessageContaining("packed with BROTLI");
    }

    @Test
    void shouldSpellEachType() throws IOException {
        assertThat(rows(file("types.parquet")))
                .containsExactly(
                        "half,unsigned,decimal,flag,utc,local,place.name,nothing",
                        "2048,4000000000,-12.50,true,2024-03-14,2024-03-14,A,",
                        "-0.5,0,,,2024-03-14T23:00:00Z,2024-03-14,,",
                        "0.099976,,0.01,false,1969-12-31T09:01:00Z,1969-12-31,,");
        assertThat(rows(file("spark.parquet")))
                .containsExactly("flag,utc", "true,2024-03-14", ",2024-03-14T23:00:00Z", "false,1969-12-31T09:01:00Z");
    }

    @Test
    void shouldReadAnUnknownLogicalTypeAsStoredAndSaySo() throws IOException {
        byte[] file = rewritten(
                "none",
                (header, page) -> page,
                footer -> footer.getSchema().get(2).unsetConverted_type());
        // After the name, field 10 holds the union's member 1, a string. No type has the number 9.
        String text = new String(file, StandardCharsets.ISO_8859_1).replace("region\154\034", "region\154\234");
        List<String> warnings = new ArrayList<>();
        assertThat(rows(text.getBytes(StandardCharsets.ISO_8859_1), warnings::add))
                .isEqualTo(ROWS);
        assertThat(warnings).singleElement().asString().contains("column region", "not known");
    }

    @Test
    void shouldNoticeAWrongChecksum() {
        assertThatThrownBy(() -> rows(withHeaders("pages", header -> header.setCrc(1))))
                .hasMessageContaining("damaged");
    }

    static Stream<Named<byte[]>> claims() throws IOException {
        return Stream.of(
                named("a dictionary of 2^30 values", file("huge-dictionary.parquet")),
                named(
                        "a page of 2 GB",
                        withHeaders("zstd", header -> header.setUncompressed_page_size(Integer.MAX_VALUE))),
                named(
                        "a page of less than nothing",
                        withHeaders("snappy", header -> header.setUncompressed_page_size(-5))),
                named("a run of 2^30 numbers", withData("none", "06000000" + "8180808001" + "ff")),
                named(
                        "2^30 differences in one block",
                        withData("delta", "03000000ac0201" + "8080808004" + "01" + "8080808004" + "00")),
                named(
                        "2^40 rows",
                        rewritten(
                                "none",
                                (header, page) -> page,
                                footer -> footer.getRow_groups().get(0).setNum_rows(1L << 40))),
                named("a schema of 2^26 columns", footerOnly("1502" + "19fc80808020")),
                named("a text of 64 MB", footerOnly("6880808020")),
                named("nested structures", footerOnly("fc".repeat(200_000))),
                named("nested lists", footerOnly("f9" + "19".repeat(200_000))),
                named(
                        "nested columns",
                        rewritten(
                                "none",
                                (header, page) -> page,
                                footer -> footer.getSchema()
                                        .addAll(
                                                0,
                                                Collections.nCopies(
                                                        50_000, new SchemaElement("a").setNum_children(1))))));
    }

    @ParameterizedTest
    @MethodSource("claims")
    void shouldRefuseAClaimWithoutAllocatingForIt(byte[] file) {
        SampleFiles.assertRefusedCheaply(file);
    }
}
