package io.epistream.cli.options;

import io.epistream.cli.options.internal.ReadingOptions;
import io.epistream.cli.options.internal.SourceChoice;
import io.epistream.ingest.Sources;
import io.epistream.ingest.feed.Feed;
import io.epistream.ingest.layout.internal.TableReading;
import io.epistream.ingest.source.internal.DescribedFeed;
import io.epistream.ingest.table.ReadOptions;
import io.epistream.schemas.ObservationRules;
import io.epistream.schemas.RegionPatterns;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Help.Visibility;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of every command that reads data. */
public final class SourceOptions {
    @Option(
            names = "--source",
            paramLabel = "NAME[=DIR|URL]",
            showDefaultValue = Visibility.NEVER,
            description =
                    "A feed that epistream sources lists, live or from a copy; cdc, rki or amelag for their three; or your own .yaml description. Repeatable.")
    List<String> named = new ArrayList<>();

    @Option(
            names = "--feeds",
            paramLabel = "DIR",
            description =
                    "A folder with jhu/, pcm-dpc/ or both, laid out as upstream. With no source named, those two, which have ended, are read from GitHub.")
    @Nullable
    Path feeds;

    @Option(names = "--jhu", paramLabel = "URL|DIR", description = "The root of JHU CSSE's COVID-19 repository.")
    @Nullable
    String jhu;

    @Option(names = "--dpc", paramLabel = "URL|DIR", description = "The root of pcm-dpc's COVID-19 repository.")
    @Nullable
    String dpc;

    @Option(
            names = "--dpc-doses",
            paramLabel = "URL|DIR|FILE",
            description =
                    "Adds the completed courses of vaccination to dpc. It is the root of the repository italia/covid19-opendata-vaccini, or its daily summary.")
    @Nullable
    String doses;

    @Option(
            names = "--csv",
            paramLabel = "FILE|URL",
            showDefaultValue = Visibility.NEVER,
            description =
                    "Your own table of dates and counts: CSV, .xlsx, Parquet, JSON or JSON Lines, also in .gz or .zip. Repeatable.")
    List<String> csv = new ArrayList<>();

    @Option(names = "--us-counties", description = "Also read JHU's US counties and states.")
    boolean usCounties;

    @Option(
            names = "--regions",
            paramLabel = "ID",
            split = ",",
            showDefaultValue = Visibility.NEVER,
            description = "Only these regions, such as jhu.italy,dpc.*")
    List<String> regions = new ArrayList<>();

    @Option(names = "--until", paramLabel = "DATE", description = "Ignore what became known after this date.")
    @Nullable
    LocalDate until;

    @Option(
            names = "--date-order",
            paramLabel = "dmy|mdy",
            description = "How to read 03/04/2021, where a file does not show it.")
    ReadOptions.@Nullable DateOrder dateOrder;

    @Option(
            names = "--decimal-mark",
            paramLabel = "point|comma",
            description = "How to read 1.234, where a file does not show it.")
    ReadOptions.@Nullable DecimalMark decimalMark;

    @Option(
            names = "--duplicates",
            paramLabel = "first|last|sum",
            description = "What to make of two different rows for one region and day.")
    ReadOptions.@Nullable Duplicates duplicates;

    @Option(
            names = "--encoding",
            paramLabel = "NAME",
            description = "The code page of files that are not Unicode or Windows-1252, such as windows-1251.")
    @Nullable
    Charset encoding;

    @Option(
            names = "--feed-timeout",
            paramLabel = "TIME",
            defaultValue = "2m",
            description = "The longest that one download may take.")
    Duration timeout = Duration.ZERO;

    @Mixin
    ReadingOptions reading = new ReadingOptions();

    /** The feeds, with all that is set for them. They tell {@code notes} what they assume. Nothing is read yet. */
    public List<Feed> feeds(Consumer<String> notes, Consumer<String> warnings) {
        return choice().feeds(notes, warnings);
    }

    /** The feeds that --source names. */
    public List<DescribedFeed> described() {
        return choice().described();
    }

    /** Whether a built-in feed is read from its publisher. */
    public boolean readsLiveFeed() {
        return choice().isLive();
    }

    /** Reads a table in memory, which may hold {@code maxBytes} once unpacked. A bad table is a result, not an error. */
    public TableReading readTable(String fileName, byte[] content, int maxBytes) {
        return choice().read(fileName, content, maxBytes);
    }

    private SourceChoice choice() {
        return new SourceChoice(sources(), named, doses, reading);
    }

    /** The sources that --feeds, --jhu, --dpc and --csv name. */
    public Sources sources() {
        return new Sources(
                feeds,
                jhu,
                dpc,
                csv,
                usCounties,
                new ReadOptions(encoding, dateOrder, decimalMark, duplicates),
                timeout);
    }

    public RegionPatterns regions() {
        return namesRegions() ? new RegionPatterns(regions) : RegionPatterns.ALL;
    }

    public boolean namesRegions() {
        return !regions.isEmpty();
    }

    public LocalDate until() {
        return until == null ? ObservationRules.LAST_DATE : until;
    }
}
