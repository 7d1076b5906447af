package io.epistream.cli.forecasts;

import static io.epistream.cli.support.Cli.number;
import static io.epistream.cli.support.WeeklyFeed.weekEnd;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.epistream.cli.support.Api;
import io.epistream.cli.support.Child;
import io.epistream.cli.support.Cli;
import io.epistream.cli.support.Committed;
import io.epistream.cli.support.Fixtures;
import io.epistream.cli.support.Machine;
import io.epistream.cli.support.WeeklyFeed;
import io.epistream.schemas.Topic;
import io.epistream.schemas.avro.Forecast;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The source's stage through Kafka, in the packaged program. */
@Tag("full")
class PooledStreamIT {
    private static final String RUN = "run --once --disease influenza";

    @RegisterExtension
    final Machine machine = Machine.forEachTest();

    private final String rows = WeeklyFeed.table(80, (region, published) -> 1);
    private final Path table = Fixtures.write(machine.folder.resolve("weeks.csv"), rows);
    private final Committed committed = new Committed(machine.cluster());

    private static LocalDate published(int week) {
        return weekEnd(week).plusDays(4);
    }

    private List<Forecast> forecasts() {
        return committed.read(Topic.FORECASTS).stream()
                .sorted(Comparator.comparing(Forecast::getRegion).thenComparing(Forecast::getOriginDate))
                .toList();
    }

    private static List<Double> values(List<Forecast> forecasts) {
        return forecasts.stream()
                .flatMap(forecast -> forecast.getWeeks().stream())
                .flatMap(week -> week.getValues().stream())
                .toList();
    }

    private List<Double> backtest(int firstWeek, int lastWeek, Object... options) {
        List<String> command = new ArrayList<>(Cli.words(
                "backtest --disease influenza --from",
                published(firstWeek),
                "--to",
                published(lastWeek),
                "--csv",
                table,
                "--out",
                machine.folder));
        command.addAll(Cli.words(options));
        Cli.run(command.toArray()).succeeded();
        return Cli.rows(Fixtures.read(machine.folder.resolve("forecasts.csv"))).stream()
                .map(row -> number(row, "value"))
                .toList();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 5})
    void shouldPublishWhatABacktestGivesWithAnyNumberOfPartitionsAndAgainInARebuild(int partitions) {
        for (int week = 72; week <= 74; week++) {
            machine.start(RUN, "--partitions", partitions, "--until", published(week), "--csv", table)
                    .finish()
                    .succeeded();
        }
        machine.broker();
        List<Forecast> published = forecasts();

        assertThat(published).hasSize(3 * WeeklyFeed.REGIONS).allSatisfy(forecast -> {
            assertThat(forecast.getWeights())
                    .anyMatch(weight -> weight.getMember().equals("pooled") && weight.getWeight() > 0.5);
            assertThat(forecast.getSkill()).singleElement().matches(skill -> skill.getForecasts() > 80);
            assertThat(forecast.getPeak()).isNotNull();
        });
        assertThat(values(published)).isEqualTo(backtest(72, 74));
        assertThat(committed.read(Topic.OBSERVATIONS))
                .filteredOn(record -> record.getSourceDate().equals(weekEnd(74)))
                .hasSize(WeeklyFeed.REGIONS)
                .allMatch(record -> Topic.OBSERVATIONS.serde().encode(record).length < 300);

        machine.start(
                        "rebuild --yes --partitions",
                        partitions,
                        "--bootstrap-servers",
                        machine.cluster().bootstrapServers())
                .finish()
                .succeeded();
        assertThat(forecasts()).isEqualTo(published);
    }

    @Test
    void shouldForecastAShownRegionFromTheHiddenOnesAndEqualAFreshLoadAfterAWithdrawal() {
        machine.start(RUN, "--regions csv.r1 --until", published(76), "--csv", table)
                .finish()
                .succeeded();
        machine.start("withdraw --regions csv.* --from", weekEnd(76)).finish().succeeded();
        machine.broker();
        machine.start("forecaster --once").finish().succeeded();
        List<Forecast> published = committed.read(Topic.FORECASTS);

        assertThat(published).extracting(Forecast::getRegion).containsExactly("csv.r1", "csv.r1");
        assertThat(backtest(76, 76)).containsSequence(values(published.subList(0, 1)));
        Fixtures.write(table, rows.replaceAll("(?m)^" + weekEnd(76) + ".*\\n", ""));
        Path fresh = machine.folder.resolve("fresh");
        Cli.run(
                        "export --tables forecasts --disease influenza --regions csv.r1 --until",
                        published(76),
                        "--csv",
                        table,
                        "--out",
                        fresh)
                .succeeded();
        assertThat(values(published.subList(1, 2)))
                .zipSatisfy(
                        Cli.rows(Fixtures.read(fresh.resolve("forecasts.csv"))),
                        (value, row) -> assertThat(value).isCloseTo(number(row, "value"), withinPercentage(0.5)));
        assertThat(committed.read(Topic.DEAD_LETTERS)).isEmpty();
    }

    @Test
    void shouldPublishEachPullOnceWhenOneOfTwoForecastersIsKilledInTheMiddleOfOne() {
        machine.broker();
        Api doomedApi = Api.onFreePort();
        Api survivorApi = Api.onFreePort();
        Child doomed = machine.start("forecaster --threads 1 --data-dir a --port", doomedApi.port());
        machine.start("forecaster --threads 1 --data-dir b --port", survivorApi.port());
        doomedApi.awaitReady();
        survivorApi.awaitReady();

        Child ingest = machine.start(
                "ingest --once --disease influenza --replay-pace 30ms --replay-from",
                published(40).plusDays(1),
                "--until",
                published(79),
                "--csv",
                table);
        // Pulls follow each other faster than a commit, so some are under way at any moment.
        survivorApi.awaitEstimates(1, weekEnd(44));
        assertThat(ingest.isAlive()).isTrue();
        doomed.kill();

        survivorApi.awaitEstimates(WeeklyFeed.REGIONS, weekEnd(79));
        assertThat(values(forecasts())).isEqualTo(backtest(40, 79));
    }
}
