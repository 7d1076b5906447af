package io.epistream.cli.reference;

import static io.epistream.cli.support.Cli.FEEDS;
import static io.epistream.cli.support.Cli.SHARED;
import static io.epistream.cli.support.Cli.number;
import static org.assertj.core.api.Assertions.assertThat;

import de.siegmar.fastcsv.reader.NamedCsvRecord;
import io.epistream.cli.support.Cli;
import io.epistream.cli.support.Committed;
import io.epistream.cli.support.Fixtures;
import io.epistream.cli.support.Machine;
import io.epistream.schemas.Topic;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The real JHU and pcm-dpc files. */
@Tag("full")
class RealFeedsIT {
    @RegisterExtension
    final Machine machine = Machine.forEachTest();

    private Map<String, NamedCsvRecord> runOnce(String options) {
        return byRegion(machine.start(Map.of("JAVA_OPTS", "-Xmx1g"), options, "--feeds", FEEDS)
                .finish()
                .rows());
    }

    private static Map<String, NamedCsvRecord> byRegion(List<NamedCsvRecord> rows) {
        return rows.stream()
                .collect(Collectors.toMap(row -> row.getField("region"), row -> row, (earlier, later) -> later));
    }

    @Test
    void shouldFollowItalysSecondWaveAndThenTheWholeHistory() {
        Map<String, NamedCsvRecord> october = runOnce("run --once --format csv --until 2020-10-15");
        Map<String, NamedCsvRecord> november = runOnce("run --once --format csv --until 2020-11-25");
        assertThat(october).hasSize(314);
        for (String italy : List.of("dpc.italy", "jhu.italy")) {
            assertThat(number(october.get(italy), "r0_lower")).isGreaterThan(1);
            assertThat(number(november.get(italy), "rt_upper")).isLessThan(1);
            assertThat(november.get(italy).getField("warm")).isEqualTo("true");
        }

        Map<String, NamedCsvRecord> last = runOnce("run --once --format csv");
        assertThat(last.get("dpc.lombardia").getField("date")).isEqualTo("2025-01-08");
        assertThat(last.get("jhu.belarus").getField("status")).isEqualTo("STALE");
        assertThat(last.get("jhu.china.unknown").getField("status")).isEqualTo("NO_POPULATION");

        machine.broker();
        Committed committed = new Committed(machine.cluster());
        assertThat(committed.read(Topic.DEAD_LETTERS)).isEmpty();
        assertThat(committed.read(Topic.ESTIMATES))
                .hasSize(3 * 314)
                .allMatch(estimate -> estimate.getR0() == null || estimate.getR0() <= 15);
        Pattern impossible = Pattern.compile("NaN|Infinity|\"(?!growthRate|reported|value|weekly)\\w+\": \\[?-|, -");
        Stream.of(Topic.ESTIMATES, Topic.HISTORY, Topic.FORECASTS, Topic.PROJECTIONS)
                .forEach(topic -> assertThat(committed.read(topic))
                        .isNotEmpty()
                        .noneMatch(record -> impossible
                                .matcher(withoutLogarithms(record.toString()))
                                .find()));
        Map<String, Double> epsilon = committed.read(Topic.HISTORY).stream()
                .filter(month -> month.getRegion().equals("dpc.italy")
                        && month.getMonth().startsWith("2020"))
                .collect(Collectors.toMap(
                        month -> month.getMonth(),
                        month -> (double) month.getDays().get(4).getEpsilon(),
                        (earlier, later) -> later));
        assertThat(epsilon.get("2020-10")).isGreaterThan(2 * epsilon.get("2020-03"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"2020-05-20", "2022-07-14"})
    void shouldAgreeDayByDayAndInOneLoad(LocalDate date) {
        Cli.run(
                        "backtest --every 1 --from",
                        date.minusDays(25),
                        "--to",
                        date,
                        "--feeds",
                        FEEDS,
                        "--out",
                        machine.folder)
                .succeeded();
        Map<String, NamedCsvRecord> replayed =
                byRegion(Cli.rows(Fixtures.read(machine.folder.resolve("estimates.csv"))));
        List<NamedCsvRecord> loaded =
                Cli.run("estimate --format csv --until", date, "--feeds", FEEDS).rows();
        assertThat(loaded)
                .allMatch(row -> row.getField("status")
                        .equals(replayed.get(row.getField("region")).getField("status")));
        List<Double> differences = loaded.stream()
                .filter(row -> row.getField("status").equals("OK"))
                .map(row -> Math.abs(number(row, "r0") - number(replayed.get(row.getField("region")), "r0")))
                .sorted()
                .toList();
        assertThat(differences)
                .hasSizeGreaterThan(150)
                .element(differences.size() * 99 / 100)
                .matches(difference -> difference <= 0.02);
    }

    static List<Path> vintages() throws IOException {
        try (Stream<Path> folders = Files.list(SHARED.resolve("feeds/vintages"))) {
            return folders.sorted().toList();
        }
    }

    @ParameterizedTest
    @MethodSource("vintages")
    void shouldReadEveryVintageUnderTodaysIds(Path vintage) {
        LocalDate published = LocalDate.parse(vintage.getFileName().toString());
        Map<String, NamedCsvRecord> newest =
                byRegion(Cli.run("observations --feeds", vintage).rows());
        assertThat(newest.values())
                .allSatisfy(row ->
                        assertThat(LocalDate.parse(row.getField("date"))).isBetween(published.minusDays(2), published));
        if (Files.exists(vintage.resolve("jhu"))) {
            assertThat(newest).containsKeys("jhu.italy", "jhu.korea-south", "jhu.australia", "jhu.australia.victoria");
        } else {
            assertThat(newest)
                    .hasSize(22)
                    .containsKeys(
                            "dpc.italy",
                            "dpc.bolzano",
                            "dpc.trento",
                            "dpc.friuli-venezia-giulia",
                            "dpc.emilia-romagna");
        }
    }

    @Test
    void shouldReadTheUsCountiesAndSumTheirStates() {
        Map<String, NamedCsvRecord> newest =
                byRegion(Cli.run("observations --us-counties --regions jhu.us.* --until 2020-12-21 --feeds", FEEDS)
                        .rows());
        assertThat(newest.values().stream()
                        .filter(row -> row.getField("region").matches("jhu\\.us\\.[^.]+"))
                        .mapToDouble(row -> number(row, "total_cases"))
                        .sum())
                .isEqualTo(18_035_209);
        assertThat(newest.get("jhu.us.alabama.autauga").getField("population")).isEqualTo("55869");
    }

    /** A forecast ends with its outlooks, whose logarithms and trends may be negative. */
    private static String withoutLogarithms(String record) {
        int outlooks = record.indexOf("\"outlooks\"");
        return outlooks < 0
                ? record
                : record.substring(0, outlooks) + record.substring(outlooks).replace("-", "");
    }
}
