package io.epistream.cli.options;

import io.epistream.ingest.Sources;
import io.epistream.ingest.table.ReadOptions;
import io.epistream.schemas.ObservationRules;
import io.epistream.schemas.RegionPatterns;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Help.Visibility;
import picocli.CommandLine.Option;

/** The options of every command that reads data. */
public final class SourceOptions {
    @Option(
            names = "--feeds",
            paramLabel = "DIR",
            description =
                    "A folder with jhu/, pcm-dpc/ or both, laid out as upstream. With no source named, the two live feeds are read.")
    @Nullable
    Path feeds;

    @Option(names = "--jhu", paramLabel = "URL|DIR", description = "The root of JHU CSSE's COVID-19 repository.")
    @Nullable
    String jhu;

    @Option(names = "--dpc", paramLabel = "URL|DIR", description = "The root of pcm-dpc's COVID-19 repository.")
    @Nullable
    String dpc;

    @Option(
            names = "--csv",
            paramLabel = "FILE|URL",
            showDefaultValue = Visibility.NEVER,
            description =
                    "Your own table, with the columns date, region, population, and new_cases or total_cases. Repeatable.")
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
