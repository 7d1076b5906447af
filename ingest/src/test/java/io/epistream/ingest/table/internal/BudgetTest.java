package io.epistream.ingest.table.internal;

import static io.epistream.ingest.table.internal.SampleFiles.rows;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.epistream.ingest.Tables;
import io.epistream.ingest.layout.internal.TableReader;
import io.epistream.ingest.table.ReadOptions;
import io.epistream.schemas.UserError;
import java.io.IOException;
import java.time.LocalDate;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Files within the size limit whose tables would take far more. */
class BudgetTest {
    private static String joined(int count, String separator, IntFunction<String> each) {
        return IntStream.range(0, count).mapToObj(each).collect(Collectors.joining(separator));
    }

    static Stream<Arguments> files() throws IOException {
        return Stream.of(
                Arguments.of(
                        "too many rows or different texts",
                        ("date,region\n" + joined(150_000, "\n", i -> Integer.toString(i, 36) + " ,")).getBytes(UTF_8)),
                Arguments.of(
                        "more than 16384 columns",
                        ("[{" + joined(20_000, ",", i -> "\"" + i + "\":1") + "}]").getBytes(UTF_8)),
                Arguments.of("nesting depth", "{\"a\":".repeat(100_000).getBytes(UTF_8)),
                Arguments.of(
                        "too many rows or different texts",
                        (("{\"" + "k".repeat(1900) + "\":").repeat(90) + "{"
                                        + joined(50_000, ",", i -> "\"" + i + "\":[]") + "}".repeat(91))
                                .getBytes(UTF_8)),
                Arguments.of(
                        "too many files",
                        SampleFiles.zip(IntStream.range(0, 80)
                                .mapToObj(i -> i % 2 == 0 ? i + "n".repeat(60_000) : "")
                                .toArray(String[]::new))));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("files")
    void shouldRefuseThem(String cause, byte[] file) {
        int limit = Math.max(file.length, 1 << 20);
        FileOptions options = new FileOptions(
                ReadOptions.NONE, null, limit, header -> true, header -> false, note -> {}, warning -> {});
        assertThatThrownBy(() -> TableFiles.read("t", file, options))
                .isInstanceOf(UserError.class)
                .hasMessageContaining(cause);
    }

    @Test
    void shouldRefuseMoreLinesRegionsOrVersionsThanCanBeHeld() {
        assertThat(refusal("date,new_cases\n2024-01-01,1" + "\n".repeat(3_000_000), 4))
                .contains("too many rows");
        assertThat(refusal("date,region,new_cases\n" + joined(100_001, "\n", i -> "2024-01-01,r" + i + ",1"), 4))
                .contains("more than 100000 regions");
        String versions = joined(
                14_000,
                "\n",
                i -> LocalDate.of(2024, 1, 1).plusDays(i % 100) + ",a,"
                        + LocalDate.of(2024, 6, 1).plusDays(i / 100) + "," + i);
        assertThat(refusal("date,region,published,new_cases\n" + versions, 1)).contains("more revised days");
        assertThat(refusal("date,region,published,new_cases\n" + versions, 2)).isNull();
    }

    private static String refusal(String table, int megabytes) {
        return TableReader.tryReading("t", table.getBytes(UTF_8), Tables.options(), megabytes << 20)
                .refusal();
    }

    @Test
    void shouldReadAFullFileOfOrdinaryRows() {
        String rows = joined(45_000, "\n", i -> LocalDate.EPOCH.plusDays(i) + ",a," + i);
        assertThat(rows(("date,region,new_cases\n" + rows).getBytes(UTF_8))).hasSize(45_001);
    }
}
