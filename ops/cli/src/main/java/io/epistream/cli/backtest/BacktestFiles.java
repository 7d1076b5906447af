package io.epistream.cli.backtest;

import io.epistream.cli.console.OutputError;
import io.epistream.model.forecast.QuantileForecast;
import io.epistream.service.export.Sheet;
import io.epistream.service.export.Sheets;
import java.io.Closeable;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A backtest's three files, and those of seasons' peaks and of projections where there are any, written a region at a time. */
final class BacktestFiles implements Closeable {
    private static final Sheet<RegionBacktest.Dated> ESTIMATES =
            Sheets.datedEstimates(RegionBacktest.Dated::estimate, RegionBacktest.Dated::origin);

    private static final Sheet<PeakLevel> PEAKS = Sheet.<PeakLevel>of()
            .with("origin_date", row -> row.made.origin())
            .with("location", row -> row.made.region())
            .with("target", row -> row.made.peak().target().label())
            .with("season_start", row -> row.made.peak().seasonStart())
            .with("quantile", row -> QuantileForecast.LEVELS.get(row.level))
            .with("week", row -> row.made.peak().weeks().get(row.level))
            .with("height", row -> row.made.peak().heights().get(row.level));

    private record PeakLevel(RegionBacktest.DatedPeak made, int level) {}

    private final Path folder;
    private @Nullable Writer peaks;
    private final Writer estimates;
    private final Writer forecasts;
    private final Writer alerts;
    private final @Nullable Writer projections;

    BacktestFiles(Path folder, boolean projecting) throws IOException {
        this.folder = folder;
        Files.createDirectories(folder);
        estimates = open(folder.resolve("estimates.csv"), ESTIMATES);
        forecasts = open(folder.resolve("forecasts.csv"), Sheets.FORECASTS);
        alerts = open(folder.resolve("alerts.csv"), Sheets.ALERTS);
        projections = projecting ? open(folder.resolve("projections.csv"), Sheets.FORECASTS) : null;
    }

    private static Writer open(Path file, Sheet<?> sheet) throws IOException {
        Writer out = Files.newBufferedWriter(file);
        sheet.writeCsv(Stream.empty(), out);
        return out;
    }

    void write(RegionBacktest region) {
        ESTIMATES.writeCsvRows(region.estimates.stream(), estimates);
        Sheets.FORECASTS.writeCsvRows(
                region.forecasts.stream().map(RegionBacktest.Made::forecast).flatMap(Sheets::quantiles), forecasts);
        if (projections != null) {
            Sheets.FORECASTS.writeCsvRows(
                    region.forecasts.stream()
                            .map(made -> ProjectedWeeks.of(made.estimate(), made.forecast()))
                            .flatMap(Sheets::quantiles),
                    projections);
        }
        Sheets.ALERTS.writeCsvRows(region.alerts.stream(), alerts);
        if (!region.peaks.isEmpty()) {
            try {
                peaks = peaks == null ? open(folder.resolve("peaks.csv"), PEAKS) : peaks;
            } catch (IOException e) {
                throw new OutputError(folder.resolve("peaks.csv"), e);
            }
            PEAKS.writeCsvRows(
                    region.peaks.stream()
                            .flatMap(made -> IntStream.range(0, QuantileForecast.LEVELS.size())
                                    .mapToObj(level -> new PeakLevel(made, level))),
                    peaks);
        }
    }

    @Override
    public void close() throws IOException {
        estimates.close();
        forecasts.close();
        alerts.close();
        if (projections != null) {
            projections.close();
        }
        if (peaks != null) {
            peaks.close();
        }
    }
}
