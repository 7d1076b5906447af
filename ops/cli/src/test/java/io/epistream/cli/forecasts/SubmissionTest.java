package io.epistream.cli.forecasts;

import static io.epistream.cli.support.Cli.number;
import static io.epistream.cli.support.WeeklyFeed.weekEnd;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import de.siegmar.fastcsv.reader.NamedCsvRecord;
import io.epistream.cli.support.Cli;
import io.epistream.cli.support.Fixtures;
import io.epistream.cli.support.WeeklyFeed;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.stat.correlation.SpearmansCorrelation;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SubmissionTest {
    private static final int WEEK = 74;
    private static final LocalDate ROUND = weekEnd(WEEK);

    private static final String TASKS = """
            {"rounds": [{"round_id_from_variable": true, "round_id": "reference_date",
              "submissions_due": {"relative_to": "reference_date", "start": -6, "end": -3},
              "model_tasks": [
                {"task_ids": {%1$s, "target": {"optional": ["wk inc flu hosp"]},
                   "horizon": {"optional": [-1, 0, 1, 2, 3]}, "target_end_date": {"optional": %2$s}},
                 "output_type": {"quantile": {"output_type_id": {"required": [0.1, 0.5, 0.9]},
                   "is_required": true, "value": {"type": "integer", "minimum": 0}}}},
                {"task_ids": {%1$s, "target": {"optional": ["peak inc flu hosp"]}, "horizon": {}, "target_end_date": {}},
                 "output_type": {"quantile": {"output_type_id": {"required": [0.50]}}}},
                {"task_ids": {%1$s, "target": {"optional": ["peak week inc flu hosp"]}, "horizon": {}, "target_end_date": {}},
                 "output_type": {"pmf": {"output_type_id": {"required": %2$s}}}}]}]}
            """.formatted(
                    "\"reference_date\": {\"optional\": [\"" + ROUND
                            + "\"]}, \"location\": {\"required\": null, \"optional\": [\"01\", \"02\"]}",
                    IntStream.range(WEEK - 1, WEEK + 20)
                            .mapToObj(week -> "\"" + weekEnd(week) + "\"")
                            .toList());

    private static final String ALL_TARGETS = """
            {"rounds": [{"round_id_from_variable": true, "round_id": "reference_date", "submissions_due": {"end": -3},
              "model_tasks": [
                {"task_ids": {%1$s, "target": {"optional": ["wk inc flu hosp", "wk inc flu prop ed visits"]}},
                 "output_type": {"quantile": {"output_type_id": {"required": [0.1, 0.5, 0.9]}},
                   "sample": {"output_type_id_params": {"type": "character", "max_length": 15,
                     "min_samples_per_task": 200, "max_samples_per_task": 300, "compound_taskid_set": ["location", "target"]}}}},
                {"task_ids": {%1$s, "target": {"optional": ["wk flu hosp rate change"]}},
                 "output_type": {"pmf": {"output_type_id":
                   {"required": ["large_decrease", "decrease", "stable", "increase", "large_increase"]}}}}]}]}
            """.formatted("\"reference_date\": {\"optional\": [\"" + ROUND
            + "\"]}, \"location\": {\"optional\": [\"01\"]}, \"horizon\": {\"optional\": [0, 1, 2, 3]}");

    @TempDir
    Path hub;

    @BeforeEach
    void writeHub() {
        WeeklyFeed.writeHub(hub, WEEK + 5);
    }

    private Cli submit(String tasks, String options) {
        Fixtures.write(hub.resolve("hub-config/tasks.json"), tasks);
        return Cli.run(
                "submission --regions cdc-flu.state-1,cdc-flu.state-3",
                options,
                "--source",
                Path.of("cdc-flu=" + hub),
                "--out",
                hub);
    }

    private List<NamedCsvRecord> written() {
        return Cli.rows(Fixtures.read(hub.resolve("model-output/our-model/" + ROUND + "-our-model.csv")));
    }

    @Test
    void shouldWriteWhatABacktestForecastsOnTheDeadlineInTheHubsTerms() {
        assertThat(submit(TASKS, "--model our-model --round " + ROUND)
                        .succeeded()
                        .err())
                .contains("cdc-flu.state-3 (not one of the hub's locations)");
        assertThat(written().get(0).getHeader())
                .containsExactly(
                        "reference_date",
                        "location",
                        "target",
                        "horizon",
                        "target_end_date",
                        "output_type",
                        "output_type_id",
                        "value");

        LocalDate deadline = ROUND.minusDays(3);
        Cli.run(
                        "backtest --regions cdc-flu.state-1 --from",
                        deadline,
                        "--to",
                        deadline,
                        "--source",
                        Path.of("cdc-flu=" + hub),
                        "--out",
                        hub)
                .succeeded();
        assertThat(written())
                .hasSize(12)
                .map(row -> String.join(",", row.getFields()))
                .containsExactlyElementsOf(Cli.rows(Fixtures.read(hub.resolve("forecasts.csv"))).stream()
                        .filter(row -> List.of("0.1", "0.5", "0.9").contains(row.getField("output_type_id")))
                        .map(row -> "%s,01,wk inc flu hosp,%d,%s,quantile,%s,%s"
                                .formatted(
                                        ROUND,
                                        (int) number(row, "horizon") - 1,
                                        row.getField("target_end_date"),
                                        row.getField("output_type_id"),
                                        row.getField("value")))
                        .toList());
    }

    @Test
    void shouldAddThePeakWhenAsked() {
        submit(TASKS, "--peak --model our-model --round " + ROUND).succeeded();
        List<NamedCsvRecord> peak = written().stream()
                .filter(row -> row.getField("horizon").equals("NA"))
                .toList();
        assertThat(peak).hasSize(1 + 21);
        assertThat(number(peak.get(0), "value")).isGreaterThan((double) WeeklyFeed.admissions(0, WEEK - 1));
        assertThat(peak.stream()
                        .skip(1)
                        .mapToDouble(row -> number(row, "value"))
                        .sum())
                .isCloseTo(1, within(1e-9));
    }

    private double[] values(String target, String type, int horizon) {
        return written().stream()
                .filter(row -> row.getField("target").endsWith(target)
                        && row.getField("output_type").equals(type)
                        && number(row, "horizon") == horizon)
                .mapToDouble(row -> number(row, "value"))
                .toArray();
    }

    @Test
    void shouldAddVisitsTrendsAndTrajectoriesThatAgreeWithTheQuantiles() {
        Fixtures.write(
                hub.resolve("target-data/target-ed-visits-prop.csv"),
                IntStream.range(0, WEEK + 5)
                        .mapToObj(week -> weekEnd(week) + ",State 1," + WeeklyFeed.admissions(0, week) / 1e5 + ",01\n")
                        .collect(Collectors.joining("", "date,location_name,value,location\n", "")));
        submit(ALL_TARGETS, "--model our-model --round " + ROUND).succeeded();
        List<List<String>> plain =
                written().stream().map(NamedCsvRecord::getFields).toList();

        submit(ALL_TARGETS, "--all-targets --model our-model --round " + ROUND).succeeded();

        assertThat(written()).map(NamedCsvRecord::getFields).containsAll(plain).hasSize(2 * 4 * (3 + 200) + 4 * 5);
        assertThat(plain).hasSize(12);
        assertThat(values("visits", "quantile", 0)[1] * 1e5 / values("hosp", "quantile", 0)[1])
                .isCloseTo(1, within(0.15));
        for (String target : List.of("hosp", "visits")) {
            double[] quantiles = values(target, "quantile", 2);
            double[] samples = values(target, "sample", 2);
            assertThat(DoubleStream.of(samples)
                            .filter(value -> value <= quantiles[2])
                            .count())
                    .isBetween(178L, 184L);
            assertThat(new SpearmansCorrelation().correlation(samples, values(target, "sample", 3)))
                    .isBetween(0.6, 0.995);
        }
        assertThat(written().stream()
                        .filter(row -> row.getField("output_type").equals("sample"))
                        .collect(Collectors.groupingBy(row -> row.getField("output_type_id"), Collectors.counting()))
                        .values())
                .hasSize(400)
                .containsOnly(4L);
        assertThat(DoubleStream.of(values("change", "pmf", 3)).sum()).isCloseTo(1, within(1e-9));
        assertThat(values("change", "pmf", 3)[4]).isGreaterThan(values("change", "pmf", 3)[0]);
    }

    @Test
    void shouldSayWhichTargetsItCannotMake() {
        assertThat(submit(ALL_TARGETS, "--all-targets --model our-model --round " + ROUND)
                        .succeeded()
                        .err())
                .contains("wk inc flu prop ed visits of cdc-flu.state-1");
    }

    @Test
    void shouldRefuseANameThatTheHubRejects() {
        submit(TASKS, "--model our-model+ --round " + ROUND).failedWith(2, "letters, digits and _");
        submit(TASKS, "--model our-seventeen_letters --round " + ROUND).failedWith(2, "at most 16");
        submit(TASKS, "--model our-seventeen_letter --round " + ROUND).succeeded();
        Fixtures.write(
                hub.resolve("hub-config/model-metadata-schema.json"),
                "{\"properties\": {\"team_abbr\": {\"maxLength\": 2}}}");
        submit(TASKS, "--model our-model --round " + ROUND).failedWith(2, "our has 3 characters");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            [0.1, 0.5, 0.9]  | [0.1, 0.5, 0.999]           | the quantile 0.999 is required
            "minimum": 0     | "maximum": 1                | does not fit
            "required": null | "required": ["US"]          | the location US is required
            wk inc flu hosp  | wk inc flu prop ed visits   | does not take quantiles of weekly admissions
            "rounds"         | rounds                      | it is not JSON
            """)
    void shouldWriteNothingThatTheHubWouldRefuse(String rule, String stricter, String message) {
        submit(TASKS.replace(rule, stricter), "--model our-model --round " + ROUND)
                .failedWith(1, "tasks.json", message);
        assertThat(hub.resolve("model-output")).doesNotExist();
    }

    @Test
    void shouldRefuseAWrongRoundOrModelId() {
        submit(TASKS, "--model our-model --round " + ROUND.minusDays(3)).failedWith(1, "the nearest is " + ROUND);
        submit(TASKS, "--model ../model --round " + ROUND).failedWith(2, "--model");
    }
}
