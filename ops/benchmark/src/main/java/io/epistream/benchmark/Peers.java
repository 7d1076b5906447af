package io.epistream.benchmark;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/** The figures that are set beside EpiEstim's and lmfit's, timed in the same run. */
final class Peers {
    private Peers() {}

    static void kernels(Bench bench) throws IOException, InterruptedException, RunnerException {
        Path cases = bench.feeds()
                .resolve("jhu/csse_covid_19_data/csse_covid_19_time_series/time_series_covid19_confirmed_global.csv");
        double epiEstim = 1000
                * Double.parseDouble(rows(bench, "Rscript", bench.shared.resolve("peers/epiestim.R"), cases)
                        .get(0)
                        .getField("seconds"));
        Map<String, Double> medians = medians(bench, Kernels.class);
        for (boolean joint : new boolean[] {false, true}) {
            double refit = Objects.requireNonNull(medians.get(joint ? "jointRefit" : "refit"));
            Bench.report(
                    joint ? "The same with admissions, deaths and a nowcast" : "A warm refit of cases alone, median",
                    joint ? "25×" : "60×",
                    "%.2f ms; EpiEstim %.1f ms, %.0f× as long",
                    refit,
                    epiEstim,
                    epiEstim / refit);
        }
        Bench.report(
                "A region's whole step: merge, refit, forecasts, history, alerts and both projections",
                "",
                "%.2f ms",
                Objects.requireNonNull(medians.get("refitForecastAndProject")));
        Bench.report(
                "70 days of RK4",
                "",
                "%.1f µs in the fit; %.1f µs for any equations; Hipparchus's %.1f µs",
                1000 * Objects.requireNonNull(medians.get("ownSolver")),
                1000 * Objects.requireNonNull(medians.get("generalSolver")),
                1000 * Objects.requireNonNull(medians.get("hipparchusSolver")));
    }

    static void libraries(Bench bench) throws RunnerException {
        Map<String, Double> medians = medians(bench, Libraries.class);
        for (String[] row : new String[][] {
            {
                "Levenberg-Marquardt on 110 residuals and 23 parameters",
                "ownOptimizer",
                "hipparchusOptimizer",
                "Hipparchus's"
            },
            {
                "A region's point forecasts, with three Kalman filters",
                "ownFilters",
                "hipparchusFilters",
                "Hipparchus's filters alone"
            },
            {"Encoding a projection", "ownWriter", "avroWriter", "Avro's encoder"},
            {"Decoding 105 days of observations", "ownReader", "avroReader", "Avro's decoder"}
        }) {
            Bench.report(
                    row[0],
                    "",
                    "%.0f µs; %s %.0f µs",
                    1000 * Objects.requireNonNull(medians.get(row[1])),
                    row[3],
                    1000 * Objects.requireNonNull(medians.get(row[2])));
        }
    }

    /** In milliseconds, by the benchmark's name. */
    private static Map<String, Double> medians(Bench bench, Class<?> benchmarks) throws RunnerException {
        OptionsBuilder options = new OptionsBuilder();
        options.include(benchmarks.getName())
                .param("feeds", bench.feeds().toString())
                .verbosity(VerboseMode.SILENT)
                .shouldFailOnError(true);
        Map<String, Double> medians = new HashMap<>();
        for (RunResult result : new Runner(options.build()).run()) {
            medians.put(
                    result.getPrimaryResult().getLabel(),
                    result.getPrimaryResult().getStatistics().getPercentile(50));
        }
        return medians;
    }

    static void fits(Bench bench) throws IOException, InterruptedException {
        for (NamedCsvRecord peer : rows(bench, "/usr/bin/python3 -B", bench.shared.resolve("peers/lmfit_fit.py"))) {
            String study = peer.getField("study");
            JsonNode fit = new ObjectMapper()
                    .readTree(bench.output(bench.epistream(
                            "1g",
                            "fit --repeat 60 --format json",
                            bench.root.resolve("forecaster/examples/" + study + "-2020.yaml"),
                            "--csv",
                            bench.shared.resolve("reference/paper-data.csv"))));
            double ours = fit.get("seconds").asDouble();
            double theirs = Double.parseDouble(peer.getField("seconds"));
            Bench.report(
                    "The paper's fit, " + study,
                    "10× faster",
                    "%.1f ms, χ² %.3e; lmfit %.0f ms, χ² %.3e, %.0f× as long",
                    1000 * ours,
                    fit.get("chiSquare").asDouble(),
                    1000 * theirs,
                    Double.parseDouble(peer.getField("chi_square")),
                    theirs / ours);
        }
    }

    private static List<NamedCsvRecord> rows(Bench bench, Object... command) throws IOException, InterruptedException {
        return CsvReader.builder().ofNamedCsvRecord(bench.output(bench.start("1g", command))).stream()
                .toList();
    }
}
