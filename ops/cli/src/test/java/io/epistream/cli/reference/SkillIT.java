package io.epistream.cli.reference;

import static io.epistream.cli.support.Cli.FEEDS;
import static io.epistream.cli.support.Cli.SHARED;
import static io.epistream.cli.support.Cli.number;
import static io.epistream.cli.support.Fixtures.day;
import static org.assertj.core.api.Assertions.assertThat;

import de.siegmar.fastcsv.reader.NamedCsvRecord;
import io.epistream.cli.support.Cli;
import io.epistream.cli.support.Fixtures;
import io.epistream.cli.support.Machine;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The default settings against the independent scorers. */
@Tag("full")
class SkillIT {
    @RegisterExtension
    final Machine machine = Machine.forEachTest();

    private String score(String scorer, Object argument) {
        return machine.other("python3 -B", SHARED.resolve("score").resolve(scorer), argument)
                .finish()
                .succeeded()
                .out()
                .strip();
    }

    @Test
    void shouldBeatTheForecastHubsEnsemble() {
        Cli.run(
                        "backtest --from 2021-03-08 --to 2023-03-06 --every 7 --csv",
                        SHARED.resolve("hub/observations.csv"),
                        "--out",
                        machine.folder)
                .succeeded();
        System.out.println(score("forecasts.py", machine.folder.resolve("forecasts.csv")));
    }

    @Test
    void shouldAlertOnTurningPointsPromptlyAndSeldomOtherwise() {
        Cli.run(
                        "backtest --from 2020-04-01 --to 2022-09-12 --every 1 --regions",
                        score("alerts.py", "--regions"),
                        "--feeds",
                        FEEDS,
                        "--out",
                        machine.folder)
                .succeeded();
        System.out.println(score("alerts.py", machine.folder.resolve("alerts.csv")));
    }

    @ParameterizedTest
    @CsvSource({"clean, 0.06, 0.56", "noisy, 0.11, 0.92"})
    void shouldTrackAKnownRt(String series, double maxError, double maxWidth) {
        Path known = SHARED.resolve("reference/known-rt.csv");
        Map<String, Double> truth = Cli.rows(Fixtures.read(known)).stream()
                .filter(row -> row.getField("region").equals(series))
                .collect(Collectors.toMap(row -> row.getField("date"), row -> number(row, "true_rt")));
        Cli.run(
                        "backtest --from 2020-01-29 --to 2020-10-25 --every 1 --regions csv." + series,
                        "--csv",
                        known,
                        "--out",
                        machine.folder)
                .succeeded();
        List<NamedCsvRecord> days = Cli.rows(Fixtures.read(machine.folder.resolve("estimates.csv")));
        double error = days.stream()
                .mapToDouble(day -> Math.abs(number(day, "rt") - truth.get(day.getField("date"))))
                .average()
                .orElseThrow();
        long held = days.stream()
                .filter(day -> number(day, "rt_lower") <= truth.get(day.getField("date"))
                        && truth.get(day.getField("date")) <= number(day, "rt_upper"))
                .count();
        double width = days.stream()
                .mapToDouble(day -> number(day, "rt_upper") - number(day, "rt_lower"))
                .average()
                .orElseThrow();
        System.out.printf(
                "%s: mean error %.3f, intervals %.3f wide held the truth on %d of %d days%n",
                series, error, width, held, days.size());
        assertThat(error).isLessThanOrEqualTo(maxError);
        assertThat((double) held).isGreaterThanOrEqualTo(0.85 * days.size());
        // Any interval holds the truth if it is wide enough.
        assertThat(width).isLessThanOrEqualTo(maxWidth);
    }

    @Test
    void shouldBeatTheFlatBaselineOnOccupancy() {
        List<NamedCsvRecord> scores = Cli.run(
                        "backtest --from 2020-04-06 --to 2024-12-02 --regions dpc.* --format csv --feeds",
                        FEEDS,
                        "--out",
                        machine.folder)
                .rows();
        assertThat(scores)
                .filteredOn(row -> row.getField("target").matches("hospitalized|critical"))
                .hasSize(10)
                .allSatisfy(row -> {
                    System.out.println(row.getFields());
                    assertThat(List.of(number(row, "wis_vs_flat"), number(row, "log_wis_vs_flat")))
                            .allMatch(ratio -> ratio < 1);
                });
    }
}
