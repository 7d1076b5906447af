package io.epistream.cli.forecasts;

import static io.epistream.cli.support.Cli.number;
import static io.epistream.cli.support.WeeklyFeed.weekEnd;
import static org.assertj.core.api.Assertions.assertThat;

import io.epistream.cli.support.Cli;
import io.epistream.cli.support.Committed;
import io.epistream.cli.support.Fixtures;
import io.epistream.cli.support.Machine;
import io.epistream.cli.support.WeeklyFeed;
import io.epistream.schemas.Topic;
import io.epistream.schemas.avro.Forecast;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Pooled forecasts through Kafka, in the packaged program. */
@Tag("full")
class PooledStreamIT {
    @RegisterExtension
    final Machine machine = Machine.forEachTest();

    @ParameterizedTest
    @ValueSource(ints = {1, 5})
    void shouldPublishWhatABacktestGivesWithAnyNumberOfPartitions(int partitions) {
        Path table =
                Fixtures.write(machine.folder.resolve("weeks.csv"), WeeklyFeed.table(80, (region, published) -> 1));
        LocalDate first = weekEnd(72).plusDays(4);
        LocalDate last = first.plusWeeks(2);

        for (LocalDate until : List.of(first, first.plusWeeks(1), last)) {
            machine.start("run --once --disease influenza --partitions", partitions, "--until", until, "--csv", table)
                    .finish()
                    .succeeded();
        }
        machine.broker();
        Cli.run("backtest --disease influenza --from", first, "--to", last, "--csv", table, "--out", machine.folder)
                .succeeded();

        List<Forecast> published = new Committed(machine.cluster())
                .read(Topic.FORECASTS).stream()
                        .sorted(Comparator.comparing(Forecast::getRegion).thenComparing(Forecast::getOriginDate))
                        .toList();
        assertThat(published).hasSize(3 * WeeklyFeed.REGIONS).allSatisfy(forecast -> {
            assertThat(forecast.getWeights())
                    .anyMatch(weight -> weight.getMember().equals("pooled") && weight.getWeight() > 0.5);
            assertThat(forecast.getSkill()).singleElement().matches(skill -> skill.getForecasts() > 80);
            assertThat(forecast.getPeak()).isNotNull();
        });
        assertThat(published.stream()
                        .flatMap(forecast -> forecast.getWeeks().stream())
                        .flatMap(week -> week.getValues().stream()))
                .containsExactlyElementsOf(Cli.rows(Fixtures.read(machine.folder.resolve("forecasts.csv"))).stream()
                        .map(row -> number(row, "value"))
                        .toList());
    }
}
