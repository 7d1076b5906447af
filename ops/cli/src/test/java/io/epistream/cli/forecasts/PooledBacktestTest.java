package io.epistream.cli.forecasts;

import static io.epistream.cli.support.Cli.number;
import static io.epistream.cli.support.WeeklyFeed.weekEnd;
import static org.assertj.core.api.Assertions.assertThat;

import de.siegmar.fastcsv.reader.NamedCsvRecord;
import io.epistream.cli.support.Cli;
import io.epistream.cli.support.Fixtures;
import io.epistream.cli.support.WeeklyFeed;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PooledBacktestTest {
    /** The last week that is known on the last origin date, in the second winter's rise. */
    private static final int LAST_WEEK = 52 + 22;

    @TempDir
    Path folder;

    private Cli backtest(String table, String options) {
        return Cli.run(
                        "backtest --disease influenza --format csv --from",
                        weekEnd(LAST_WEEK - 1).plusDays(4),
                        "--to",
                        weekEnd(LAST_WEEK).plusDays(4),
                        options,
                        "--csv",
                        Fixtures.write(folder.resolve("weeks.csv"), table),
                        "--out",
                        folder)
                .succeeded();
    }

    /** What the backtest wrote about the first region. */
    private List<String> results(String table, String options) {
        backtest(table, options);
        return Stream.of("estimates.csv", "forecasts.csv", "alerts.csv", "peaks.csv")
                .flatMap(file -> Fixtures.read(folder.resolve(file)).lines())
                .filter(line -> line.contains("csv.r0"))
                .toList();
    }

    @Test
    void shouldDependOnWhatOtherRegionsHadPublishedAndOnNothingLaterOrHidden() {
        List<String> results = results(WeeklyFeed.table(LAST_WEEK + 1, (region, published) -> 1), "--regions csv.r0");
        assertThat(results).hasSizeGreaterThanOrEqualTo(2 * (1 + 4 * 23 + 23));

        String laterChanged =
                WeeklyFeed.table(LAST_WEEK + 9, (region, published) -> published > LAST_WEEK ? 5 + region : 1)
                        + weekEnd(LAST_WEEK - 30) + ",Newcomer,500000,9999," + weekEnd(LAST_WEEK + 1) + "\n";
        assertThat(results(laterChanged, "--regions csv.r0,csv.r3")).isEqualTo(results);

        String othersChanged =
                WeeklyFeed.table(LAST_WEEK + 1, (region, published) -> published == LAST_WEEK && region > 0 ? 2 : 1);
        assertThat(results(othersChanged, "--regions csv.r0")).isNotEqualTo(results);
    }

    @Test
    void shouldScoreTheWeeksAgainstFlatAndThePeakAgainstEarlierSeasons() {
        List<NamedCsvRecord> scores = backtest(
                        WeeklyFeed.table(110, (region, published) -> 1), "--regions csv.r0,csv.r1")
                .rows();
        assertThat(scores)
                .filteredOn(row -> row.getField("horizon").equals("all"))
                .allSatisfy(row -> assertThat(number(row, "wis_vs_flat")).isLessThan(1))
                .map(row -> row.getField("target"))
                .containsExactly("inc hosp", "peak height", "peak week");

        List<NamedCsvRecord> peak =
                Cli.rows(Fixtures.read(folder.resolve("peaks.csv"))).subList(0, 23);
        int highest = IntStream.range(52, 104)
                .boxed()
                .max(Comparator.comparing(week -> WeeklyFeed.admissions(0, week)))
                .orElseThrow();
        assertThat(weekEnd(highest))
                .isBetween(
                        LocalDate.parse(peak.get(2).getField("week")),
                        LocalDate.parse(peak.get(20).getField("week")));
        assertThat((double) WeeklyFeed.admissions(0, highest))
                .isBetween(number(peak.get(2), "height"), number(peak.get(20), "height"));
    }
}
