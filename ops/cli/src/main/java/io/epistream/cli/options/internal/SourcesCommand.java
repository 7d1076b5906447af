package io.epistream.cli.options.internal;

import io.epistream.cli.console.Console;
import io.epistream.cli.console.Format;
import io.epistream.cli.options.Settings;
import io.epistream.cli.options.Task;
import io.epistream.cli.options.UsageError;
import io.epistream.ingest.dpc.DpcFeeds;
import io.epistream.ingest.jhu.JhuFeeds;
import io.epistream.ingest.source.internal.FeedDescription;
import io.epistream.service.export.Sheet;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Help.Visibility;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The sources command. */
@Command(name = "sources", description = "List the feeds that --source can name. Needs no network.")
public final class SourcesCommand extends Task {
    private static final List<Listed> ARCHIVES = List.of(
            new Listed(
                    "jhu",
                    "COVID-19 cases and deaths by country and US county",
                    "daily",
                    "ended 2023-03-09",
                    "CC BY 4.0",
                    "JHU CSSE",
                    JhuFeeds.LIVE),
            new Listed(
                    "dpc",
                    "COVID-19 cases, deaths and patients in Italy, by region",
                    "daily",
                    "ended 2025-01-08",
                    "CC BY 4.0",
                    "Dipartimento della Protezione Civile",
                    DpcFeeds.LIVE));

    @Parameters(
            paramLabel = "NAME",
            arity = "0..1",
            showDefaultValue = Visibility.NEVER,
            description = "Print this feed's description instead, as a start for one of your own.")
    @Nullable
    String name;

    @Option(names = "--format", paramLabel = "table|csv|json", description = "How to print the list.")
    Format format = Format.TABLE;

    private record Listed(
            String name, String counts, String cadence, String status, String licence, String credit, String url) {}

    @Override
    public int run(Settings settings, Console console) {
        if (name != null) {
            if (!Descriptions.BUILT_IN.contains(name)) {
                throw new UsageError("there is no description of " + name + "; there is one of "
                        + String.join(", ", Descriptions.BUILT_IN));
            }
            console.out().print(Descriptions.text(name));
            return ExitCode.OK;
        }
        Sheet<Listed> sheet = Sheet.<Listed>of()
                .with("name", Listed::name)
                .with("counts", Listed::counts)
                .with("cadence", Listed::cadence)
                .with("status", Listed::status)
                .with("licence", Listed::licence);
        console.print(
                format == Format.TABLE
                        ? sheet
                        : sheet.with("credit", Listed::credit).with("url", Listed::url),
                Stream.concat(
                        Descriptions.BUILT_IN.stream()
                                .map(Descriptions::builtIn)
                                .map(SourcesCommand::listed),
                        ARCHIVES.stream()),
                format);
        console.note(
                "Read one with --source NAME; cdc, rki and amelag name their three. With no source named, jhu and dpc are read.");
        return ExitCode.OK;
    }

    private static Listed listed(FeedDescription feed) {
        String cadence = String.valueOf(feed.cadence()).toLowerCase(Locale.ROOT);
        return new Listed(feed.name(), feed.title(), cadence, "live", feed.licence(), feed.credit(), feed.url());
    }
}
