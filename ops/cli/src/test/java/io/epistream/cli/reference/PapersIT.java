package io.epistream.cli.reference;

import static io.epistream.cli.support.Cli.EXAMPLES;
import static io.epistream.cli.support.Cli.FEEDS;
import static io.epistream.cli.support.Cli.SHARED;
import static io.epistream.cli.support.Cli.number;
import static io.epistream.cli.support.Fixtures.day;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import io.epistream.cli.support.Cli;
import io.epistream.cli.support.Fixtures;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The studies against the paper's data and SciPy's solutions. */
@Tag("full")
class PapersIT {

    @ParameterizedTest
    @ValueSource(strings = {"italy", "india"})
    void shouldGiveEveryReferenceTrajectory(String study) {
        Map<String, NamedCsvRecord> ours =
                Cli.run("simulate --format csv", EXAMPLES.resolve(study + "-2020.yaml")).rows().stream()
                        .collect(Collectors.toMap(
                                row -> row.getField("scenario") + " " + row.getField("day"), row -> row));
        assertThat(Cli.rows(Fixtures.read(SHARED.resolve("reference/trajectories.csv"))))
                .filteredOn(row -> row.getField("study").equals(study))
                .hasSize(135)
                .allSatisfy(row -> {
                    String key = row.getField("scenario") + " " + row.getField("day");
                    for (String letter : "S E I A Q H C R D V".split(" ", -1)) {
                        double expected = number(row, letter);
                        assertThat(number(ours.get(key), letter))
                                .as(key + " " + letter)
                                .isCloseTo(expected, within(Math.max(1e-3 * expected, 1e-9)));
                    }
                });
    }

    /** The paper's χ², and the least that SciPy is known to reach. */
    @ParameterizedTest
    @CsvSource({"italy, 5.3331e-7, 2.9e-7", "india, 4.4811e-8, 4.39e-8", "victoria, 1.6701e-6, 9.5e-7"})
    void shouldFitAsWellAsThePaperFromNeutralGuesses(String study, double paper, double reachable) {
        JsonNode fit = Cli.run(
                        "fit --format json",
                        EXAMPLES.resolve(study + "-2020.yaml"),
                        "--csv",
                        SHARED.resolve("reference/paper-data.csv"))
                .json();
        assertThat(fit.get("chiSquare").asDouble())
                .isLessThanOrEqualTo(paper)
                .isCloseTo(reachable, withinPercentage(3));
        assertThat(fit.get("converged").asBoolean()).isTrue();
    }

    @ParameterizedTest
    @CsvSource({
        "italy-2020, dpc.italy",
        "india-2020, jhu.india",
        "victoria-2020, jhu.australia.victoria",
        "seiar-italy, dpc.italy"
    })
    void shouldFitEachStudyToTheFeedsAsItsCommentSays(String study, String region) {
        List<NamedCsvRecord> days = Cli.run(
                        "fit --format csv", EXAMPLES.resolve(study + ".yaml"), "--regions", region, "--feeds", FEEDS)
                .rows();
        String series = study.startsWith("seiar") ? "new_cases" : "active";
        double peak = days.stream()
                .skip(1)
                .mapToDouble(day -> number(day, series))
                .max()
                .orElseThrow();
        assertThat(days.stream()
                        .mapToDouble(day -> number(day, series + "_fitted"))
                        .max()
                        .orElseThrow())
                .isCloseTo(peak, withinPercentage(25));
    }
}
