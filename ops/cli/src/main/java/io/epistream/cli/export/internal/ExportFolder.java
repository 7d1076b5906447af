package io.epistream.cli.export.internal;

import io.epistream.schemas.avro.Alert;
import io.epistream.schemas.avro.Estimate;
import io.epistream.schemas.avro.Forecast;
import io.epistream.schemas.avro.HistoryMonth;
import io.epistream.schemas.avro.Projection;
import io.epistream.service.export.internal.FlatTable;
import io.epistream.service.export.internal.TableFile;
import io.epistream.service.export.internal.TableName;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/**
 * An export's files. They are written under other names and then renamed, so a reader never sees half of one, and a
 * failed export leaves the previous one as it was.
 */
final class ExportFolder implements Closeable {
    private final Path folder;
    private final FileFormat format;
    private final Set<TableName> chosen;
    private final Output<Estimate> estimates = new Output<>(TableName.ESTIMATES, FlatTable.ESTIMATES);
    private final Output<HistoryMonth> history = new Output<>(TableName.HISTORY, FlatTable.HISTORY);
    private final Output<Forecast> forecasts = new Output<>(TableName.FORECASTS, FlatTable.FORECASTS);
    private final Output<Projection> projections = new Output<>(TableName.PROJECTIONS, FlatTable.PROJECTIONS);
    private final Output<Alert> alerts = new Output<>(TableName.ALERTS, FlatTable.ALERTS);
    private final List<Output<?>> opened = new ArrayList<>();

    enum FileFormat {
        CSV,
        PARQUET;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    ExportFolder(Path folder, FileFormat format, Set<TableName> chosen) {
        this.folder = folder;
        this.format = format;
        this.chosen = chosen;
    }

    void open() throws IOException {
        Files.createDirectories(folder);
        for (Output<?> output : List.of(estimates, history, forecasts, projections, alerts)) {
            if (chosen.contains(output.name)) {
                opened.add(output);
                output.open();
            }
        }
    }

    void append(List<RegionResults> regions) throws IOException {
        estimates.append(all(regions, region -> List.of(region.estimate())));
        history.append(all(regions, RegionResults::history));
        forecasts.append(all(regions, RegionResults::forecasts));
        projections.append(all(regions, RegionResults::projections));
    }

    void appendAlerts(List<Alert> records) throws IOException {
        alerts.append(records);
    }

    private static <S> List<S> all(List<RegionResults> regions, Function<RegionResults, List<S>> records) {
        return regions.stream().map(records).flatMap(List::stream).toList();
    }

    /** Completes the files, gives them their names, and returns those. */
    List<String> finish() throws IOException {
        for (Output<?> output : opened) {
            output.close();
        }
        for (Output<?> output : opened) {
            Files.move(output.partial(), folder.resolve(output.fileName()), StandardCopyOption.ATOMIC_MOVE);
        }
        return opened.stream().map(Output::fileName).toList();
    }

    /** Removes what was not finished. */
    @Override
    public void close() throws IOException {
        for (Output<?> output : opened) {
            try {
                output.close();
            } catch (IOException discardedAnyway) {
                // The failure that left it unfinished is the one to report.
            }
            Files.deleteIfExists(output.partial());
        }
    }

    private final class Output<S extends SpecificRecord> {
        private final TableName name;
        private final FlatTable<S, ?> table;
        private @Nullable TableFile<S> file;

        Output(TableName name, FlatTable<S, ?> table) {
            this.name = name;
            this.table = table;
        }

        String fileName() {
            return name + "." + format;
        }

        /** Named after the process, so that two exports to one folder do not write into each other's files. */
        Path partial() {
            return folder.resolve(
                    "." + fileName() + "." + ProcessHandle.current().pid());
        }

        void open() throws IOException {
            // For an export that is ended by Ctrl-C.
            partial().toFile().deleteOnExit();
            file = format == FileFormat.CSV ? TableFile.csv(table, partial()) : TableFile.parquet(table, partial());
        }

        void append(List<S> records) throws IOException {
            if (file != null) {
                file.append(records);
            }
        }

        void close() throws IOException {
            TableFile<S> open = file;
            file = null;
            if (open != null) {
                open.close();
            }
        }
    }
}
