package io.epistream.cli;

import static io.epistream.cli.support.Cli.EXAMPLES;
import static io.epistream.cli.support.Cli.number;
import static io.epistream.cli.support.Fixtures.day;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import io.epistream.cli.support.Cli;
import io.epistream.cli.support.Fixtures;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The shipped study files. Expected values were computed with SciPy from the same equations. */
class StudiesTest {
    @TempDir
    Path folder;

    private static Map<String, JsonNode> summaries(String study, String options) {
        Map<String, JsonNode> byName = new HashMap<>();
        Cli.run("simulate", EXAMPLES.resolve(study), options)
                .json()
                .forEach(run -> byName.put(run.get("scenario").asText(), run));
        return byName;
    }

    private static double percent(Map<String, JsonNode> runs, String scenario, String field) {
        return 100 * runs.get(scenario).get(field).asDouble();
    }

    @Test
    void shouldGiveItalysFigures() {
        Map<String, JsonNode> runs = summaries("italy-2020.yaml", "--format json");
        assertThat(percent(runs, "testing-x2", "peakActive")).isCloseTo(18.8, within(0.05));
        assertThat(percent(runs, "testing-x10", "peakActive")).isCloseTo(14.6, within(0.05));
        assertThat(percent(runs, "testing-x2", "deaths")).isCloseTo(4.87, within(0.005));
        assertThat(percent(runs, "testing-x10", "deaths")).isCloseTo(4.31, within(0.005));
    }

    /** The paper counts its days from 1, so the last of 45 days is its day 45. */
    @ParameterizedTest
    @CsvSource({
        "italy, 1, 9.27, 0.005",
        "italy, 45, 0.758, 0.0005",
        "italy, 90, 0.180, 0.0005",
        "italy, 186, 1.685, 0.0005",
        "india, 1, 2.33, 0.005",
        "india, 198, 1.07, 0.005"
    })
    void shouldGiveR0OnThePapersDays(String country, int days, double r0, double tolerance) {
        assertThat(summaries(country + "-2020.yaml", "--format json --days " + days)
                        .get("baseline")
                        .get("finalR0")
                        .asDouble())
                .isCloseTo(r0, within(tolerance));
    }

    @Test
    void shouldGiveIndiasFigures() {
        Map<String, JsonNode> runs = summaries("india-2020.yaml", "--format json");
        assertThat(runs.get("baseline").get("peakDay").asInt()).isEqualTo(281);
        assertThat(percent(runs, "baseline", "totalInfected") - percent(runs, "baseline", "deaths"))
                .isCloseTo(2.669, within(0.0005));
        Map.of(
                        "baseline",
                        0.0557,
                        "contact-10",
                        0.0270,
                        "contact-50",
                        0.0139,
                        "vaccination-0.3-93.75",
                        0.0358,
                        "vaccination-0.7-93.75",
                        0.0347)
                .forEach((scenario, dead) -> assertThat(percent(runs, scenario, "deaths"))
                        .as(scenario)
                        .isCloseTo(dead, within(0.00005)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"italy-2020", "india-2020", "victoria-2020", "seiar-italy", "seirs-quarantine"})
    void shouldSummariseAndDrawEveryExample(String study) throws Exception {
        Path plot = folder.resolve("plot.svg");
        String table = Cli.run("simulate", EXAMPLES.resolve(study + ".yaml"), "--plot", plot)
                .succeeded()
                .out();
        assertThat(table).contains("baseline", "peak day").doesNotContain("NaN");
        assertThat(DocumentBuilderFactory.newInstance()
                        .newDocumentBuilder()
                        .parse(plot.toFile())
                        .getElementsByTagName("path")
                        .getLength())
                .isGreaterThan(20);
        assertThat(Fixtures.read(plot)).doesNotContain("NaN");
    }

    @Test
    void shouldRecoverAScheduleFromActiveCasesAndRecoveries() {
        String model = "population: 1e7\nstart: 2021-01-01\ndays: 120\nrates: {waningRate: 0}\ninitial: {E: 2000}\n";
        Path truth = Fixtures.write(
                folder.resolve("truth.yaml"),
                model + "contact: {initial: 0.9, phases: [{start: 30, target: 0.3, speed: 0.1}]}\n");
        StringBuilder data = new StringBuilder("date,region,population,active,total_recovered,total_cases\n");
        double recovered = 0;
        double lastFlow = 0;
        for (NamedCsvRecord row : Cli.run("simulate --format csv", truth).rows()) {
            double flow = 1e7 * (0.074 * number(row, "Q") + 0.073 * number(row, "H") + 0.078 * number(row, "C"));
            recovered += (flow + lastFlow) / 2;
            lastFlow = flow;
            long active = Math.round(1e7 * (number(row, "Q") + number(row, "H") + number(row, "C")));
            data.append(LocalDate.of(2021, 1, 1).plusDays((long) number(row, "day")) + ",a,10000000," + active + ","
                    + Math.round(recovered) + ",\n");
        }
        Path study = Fixtures.write(folder.resolve("fit.yaml"), model + """
                contact: 1
                fit:
                  recoveries: true
                  contact:
                    initial: {min: 0.2, max: 2}
                    phases: [{start: {min: 5, max: 80}, target: {min: 0, max: 1}, speed: {min: 0.01, max: 0.5}}]
                """);
        JsonNode fit = Cli.run(
                        "fit --format json --repeat 2",
                        study,
                        "--csv",
                        Fixtures.write(folder.resolve("data.csv"), data.toString()))
                .json();
        Map.of(
                        "contact.initial",
                        0.9,
                        "contact.1.start",
                        30.0,
                        "contact.1.target",
                        0.3,
                        "contact.1.speed",
                        0.1,
                        "testing.initial",
                        0.171)
                .forEach((name, value) -> assertThat(
                                fit.get("parameters").get(name).get("value").asDouble())
                        .as(name)
                        .isCloseTo(value, withinPercentage(2)));
        JsonNode day = fit.get("days").get(60);
        assertThat(day.get("recovered_fitted").asDouble())
                .isCloseTo(day.get("recovered").asDouble(), withinPercentage(0.5))
                .isStrictlyBetween(
                        day.get("recovered_lower").asDouble(),
                        day.get("recovered_upper").asDouble());
    }

    @Test
    void shouldNameTheLineOfAMistake() {
        String italy = Fixtures.read(EXAMPLES.resolve("italy-2020.yaml"));
        Cli.run("simulate", Fixtures.write(folder.resolve("a.yaml"), italy.replace("population:", "populaton:")))
                .failedWith(1, "a.yaml:5", "did you mean population");
        Cli.run("simulate", Fixtures.write(folder.resolve("b.yaml"), italy.replace("days: 700", "days: 4000")))
                .failedWith(1, "b.yaml:8", "3650");
        Cli.run("simulate", Fixtures.write(folder.resolve("c.yaml"), "model: seirs\ninitialShares: {E: 0.7, I: 0.7}"))
                .failedWith(1, "c.yaml:2", "more than the population");
    }

    @Test
    void shouldNeverCrashOnADamagedStudy() {
        Random random = new Random(4);
        List<String> splinters = List.of(
                "", ":", "[", "}", "-", "\n", " ", "\"", "*x", "&x", "!!", "<<: ", "0", "9e9", "%", "/0", "~", "\t",
                "\0");
        int ran = 0;
        for (int trial = 0; trial < 300; trial++) {
            String study = Fixtures.read(
                            EXAMPLES.resolve(List.of("victoria-2020.yaml", "seiar-italy.yaml", "seirs-quarantine.yaml")
                                    .get(trial % 3)))
                    .replaceAll(" *#.*", "");
            int at = random.nextInt(study.length() - 3);
            String damaged = study.substring(0, at)
                    + splinters.get(random.nextInt(splinters.size()))
                    + study.substring(at + random.nextInt(3));
            Cli result = Cli.run("simulate --days 20", Fixtures.write(folder.resolve("damaged.yaml"), damaged));
            if (result.exitCode() == 0) {
                ran++;
            } else {
                result.failedWith(1, "damaged.yaml");
            }
        }
        assertThat(ran).isBetween(20, 280);
    }
}
