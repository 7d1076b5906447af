package io.epistream.cli.reference;

import static io.epistream.cli.support.Cli.FEEDS;
import static io.epistream.cli.support.Cli.SHARED;
import static io.epistream.cli.support.Cli.number;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import de.siegmar.fastcsv.reader.NamedCsvRecord;
import io.epistream.cli.support.Cli;
import io.epistream.cli.support.Fixtures;
import io.epistream.cli.support.Machine;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Late reports, detection and the paper's estimator, on real data and against the independent scorers. */
@Tag("full")
class SituationsIT {
    @RegisterExtension
    final Machine machine = Machine.forEachTest();

    private void passes(String scorer, Object... arguments) {
        List<String> command = new ArrayList<>(
                Cli.words("/usr/bin/python3 -B", SHARED.resolve("score").resolve(scorer), Machine.LAUNCHER));
        command.addAll(Cli.words(arguments));
        System.out.println(machine.other(Map.of("JAVA_OPTS", "-XX:TieredStopAtLevel=1"), command)
                .finish()
                .succeeded()
                .out());
    }

    @Test
    void shouldGetEverySimulatedSituationRight() {
        passes("situations.py");
    }

    @Test
    void shouldReadWastewaterVisitsAndDoses() {
        passes("signals.py");
    }

    @Test
    void shouldSeeThroughRealLateReports() {
        passes("late.py", SHARED.resolve("late/rki-covid.csv"), SHARED.resolve("late/sari.csv"));
    }

    private static Map<String, NamedCsvRecord> italy(String until, Object... more) {
        List<Object> command =
                new ArrayList<>(List.of("estimate --format csv --until", until, "--dpc", FEEDS.resolve("pcm-dpc")));
        command.addAll(List.of(more));
        return Cli.run(command.toArray()).rows().stream()
                .collect(Collectors.toMap(row -> row.getField("region"), row -> row));
    }

    @Test
    void shouldComeNearItalysAntibodySurvey() {
        Map<String, NamedCsvRecord> estimates = italy("2020-07-15");

        List<String> near = Cli.rows(Fixtures.read(SHARED.resolve("reference/serosurvey.csv"))).stream()
                .filter(row -> Math.abs(Math.log(number(estimates.get(row.getField("region")), "infected_share")
                                / number(row, "share_with_antibodies")))
                        <= Math.log(3))
                .map(row -> row.getField("region"))
                .toList();

        assertThat(near).contains("dpc.italy").hasSizeGreaterThanOrEqualTo(18);
    }

    @Test
    void shouldForecastAndReplayWellWithThePapersEstimator() {
        Path phases = Fixtures.write(machine.folder.resolve("phases.yaml"), "estimator: phases\n");
        List<NamedCsvRecord> scores = Cli.run(
                        "backtest --format csv --from 2021-02-01 --to 2021-02-28 --every 1 --config",
                        phases,
                        "--dpc",
                        FEEDS.resolve("pcm-dpc"),
                        "--out",
                        machine.folder)
                .rows();
        Map<String, NamedCsvRecord> loaded = italy("2021-02-28", "--config", phases);

        assertThat(scores)
                .filteredOn(row -> row.getField("target").equals("inc case")
                        && row.getField("horizon").equals("all"))
                .singleElement()
                .satisfies(row -> {
                    System.out.println(row.getFields());
                    assertThat(List.of(number(row, "wis_vs_flat"), number(row, "log_wis_vs_flat")))
                            .allMatch(ratio -> ratio < 1);
                });
        assertThat(Cli.rows(Fixtures.read(machine.folder.resolve("estimates.csv"))))
                .filteredOn(row -> row.getField("date").equals("2021-02-28"))
                .hasSize(22)
                .allSatisfy(row -> assertThat(number(row, "r0"))
                        .isCloseTo(number(loaded.get(row.getField("region")), "r0"), within(0.02)));
    }
}
