package io.epistream.ingest.source.internal;

import io.epistream.ingest.feed.Pull;
import io.epistream.ingest.feed.Region;
import io.epistream.ingest.feed.internal.Joins;
import io.epistream.ingest.fetch.Download;
import io.epistream.ingest.layout.internal.Naming;
import io.epistream.ingest.layout.internal.RowFilter;
import io.epistream.ingest.layout.internal.TableOptions;
import io.epistream.ingest.layout.internal.TableReader;
import io.epistream.ingest.layout.internal.TableReading;
import io.epistream.ingest.source.internal.FeedDescription.Joined;
import io.epistream.ingest.source.internal.FeedDescription.Versions;
import io.epistream.ingest.table.internal.Grid;
import io.epistream.ingest.table.internal.TableFiles;
import io.epistream.schemas.ObservationRules;
import io.epistream.schemas.UserError;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One reading of a description's tables. Each file is parsed once, however many of them it holds. */
final class DescribedTables {
    /** A joined table that ends longer than this before the first one is late. */
    private static final int USUAL_LAG_DAYS = 21;

    private final DescribedFeed feed;
    private final Naming naming;
    private final Map<String, Optional<Download>> files;
    private final Consumer<String> notes;
    private final Consumer<String> warnings;
    private final Map<List<String>, Grid> grids = new HashMap<>();

    /** Tables in these files, which are keyed as {@link #files} lists them. */
    DescribedTables(
            DescribedFeed feed,
            Naming naming,
            Map<String, Optional<Download>> files,
            Consumer<String> notes,
            Consumer<String> warnings) {
        this.feed = feed;
        this.naming = naming;
        this.files = files;
        this.notes = notes;
        this.warnings = warnings;
    }

    private record Part(
            String file, SourceSettings settings, @Nullable Versions versions) {
        Stream<Part> withVersions() {
            return versions == null ? Stream.of(this) : Stream.of(this, of(versions));
        }

        Part of(Versions past) {
            return new Part(past.file(), past.settings().over(settings), null);
        }
    }

    private static List<Part> parts(DescribedFeed feed) {
        String first = Objects.requireNonNullElse(feed.description().file(), "");
        List<Part> parts = new ArrayList<>(
                List.of(new Part(first, feed.settings(), feed.description().versions())));
        for (Joined joined : feed.description().joined()) {
            String file = Objects.requireNonNullElse(joined.file(), first);
            parts.add(new Part(
                    file, joined.settings().over(feed.settings().forJoined(file.equals(first))), joined.versions()));
        }
        return parts;
    }

    /** The files that hold the tables, the first table's first. An empty path is the feed's own address. */
    static List<String> files(DescribedFeed feed) {
        return parts(feed).stream()
                .flatMap(Part::withVersions)
                .map(Part::file)
                .distinct()
                .toList();
    }

    Pull read() {
        List<Part> parts = parts(feed);
        Pull pull = withVersions(parts.get(0), warnings);
        for (Part part : parts.subList(1, parts.size())) {
            try {
                Pull side = withVersions(part, notes);
                compare(pull, side, part);
                pull = Joins.beside(pull, side);
            } catch (UserError e) {
                warnings.accept(e.getMessage() + "; " + feed.name() + " goes on without " + series(part));
            }
        }
        return pull;
    }

    private static String series(Part part) {
        List<String> fields =
                new ArrayList<>(part.settings.tableOptions().columns().keySet());
        fields.removeAll(TableReading.LABELS);
        return fields.isEmpty() ? "that table" : String.join(" and ", fields);
    }

    private void compare(Pull main, Pull side, Part part) {
        String start = feed.locate(part.file).name() + ": ";
        LocalDate mainEnd = main.sourceDate(ObservationRules.LAST_DATE).orElseThrow();
        LocalDate end = side.sourceDate(ObservationRules.LAST_DATE).orElseThrow();
        if (end.plusDays(USUAL_LAG_DAYS).isBefore(mainEnd)) {
            warnings.accept(
                    start + series(part) + " ends on " + end + ", while " + feed.name() + " goes on to " + mainEnd);
        } else if (end.isAfter(mainEnd)) {
            notes.accept(
                    start + series(part) + " after " + mainEnd + " waits until the feed's first table gets as far");
        }
        List<String> strangers =
                new ArrayList<>(side.regions().stream().map(Region::id).toList());
        strangers.removeAll(main.regions().stream().map(Region::id).collect(Collectors.toSet()));
        if (!strangers.isEmpty()) {
            warnings.accept(start + "regions that the feed's first table lacks are left out, such as "
                    + strangers.get(0) + " (" + strangers.size() + " in all)");
        }
    }

    private Pull withVersions(Part part, Consumer<String> unusableVersions) {
        Versions versions = part.versions;
        Pull past = null;
        if (versions != null && download(versions.file()).isPresent()) {
            try {
                past = Joins.delayed(table(part.of(versions)), versions.lagDays());
            } catch (UserError e) {
                unusableVersions.accept(
                        e.getMessage() + "; " + feed.name() + " goes on without past versions of " + series(part));
            }
        }
        if (versions == null || past == null) {
            return table(part);
        }
        return download(part.file).isEmpty() ? past : Joins.withVersions(table(part), past, versions.lagDays());
    }

    private Optional<Download> download(String file) {
        return files.getOrDefault(file, Optional.empty());
    }

    private Pull table(Part part) {
        Download file = download(part.file)
                .orElseThrow(() -> new UserError(feed.locate(part.file).name() + ": there is no such file"));
        Grid grid = grids.computeIfAbsent(
                List.of(part.file, String.valueOf(part.settings.tableOptions().sheet())),
                absent -> new TableReader(namingAllColumns(part), naming, notes, warnings)
                        .load(file.name(), file.bytes(), TableFiles.MAX_BYTES));
        return new TableReader(part.settings.tableOptions(), naming, notes, warnings).read(grid);
    }

    /** A table's options, with the headers that any table in its file names. */
    private TableOptions namingAllColumns(Part part) {
        Map<String, String> columns = new HashMap<>();
        List<RowFilter> where = new ArrayList<>();
        parts(feed).stream()
                .flatMap(Part::withVersions)
                .filter(other -> other.file.equals(part.file))
                .map(other -> other.settings.tableOptions())
                .forEach(options -> {
                    options.columns()
                            .forEach((field, header) ->
                                    columns.merge(field, header, (a, b) -> a.equals(b) ? a : a + "|" + b));
                    where.addAll(options.where());
                });
        TableOptions own = part.settings.tableOptions();
        return new TableOptions(own.spelling(), columns, where, null, null, own.sheet(), null, null, null, null, null);
    }
}
