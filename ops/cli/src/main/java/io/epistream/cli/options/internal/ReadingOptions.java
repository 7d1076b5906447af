package io.epistream.cli.options.internal;

import io.epistream.cli.options.UsageError;
import io.epistream.ingest.source.internal.SourceSettings;
import io.epistream.schemas.UserError;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Help.Visibility;
import picocli.CommandLine.Option;

/** The options about a table's layout and its disease, for all sources or for one. */
public final class ReadingOptions {
    private static final Pattern FOR_ONE_SOURCE =
            Pattern.compile("(?s)(.+?):(" + String.join("|", SourceSettings.KEYS) + ")=(.*)");

    @Option(
            names = "--column",
            paramLabel = "FIELD=HEADER",
            showDefaultValue = Visibility.NEVER,
            description =
                    "Which column holds a field, such as date=Onset. A * stands for the region in a table with a column for each: new_cases=*_cases. Repeatable.")
    List<String> columns = new ArrayList<>();

    @Option(
            names = "--where",
            paramLabel = "HEADER=VALUE",
            showDefaultValue = Visibility.NEVER,
            description = "Only these rows; HEADER!=VALUE leaves rows out. Repeatable.")
    List<String> where = new ArrayList<>();

    @Option(names = "--line-list", description = "Each row is one case.")
    @Nullable
    Boolean lineList;

    @Option(names = "--population", paramLabel = "N", description = "For a table without a population.")
    @Nullable
    String population;

    @Option(names = "--place", paramLabel = "NAME", description = "The region's name, for a table about one place.")
    @Nullable
    String place;

    @Option(
            names = "--sheet",
            paramLabel = "NAME",
            description = "A workbook's sheet, a zip archive's file or a JSON document's list.")
    @Nullable
    String sheet;

    @Option(
            names = "--weeks",
            paramLabel = "iso|mmwr",
            description = "Whether numbered weeks end on Sunday (iso) or on Saturday (mmwr).")
    @Nullable
    String weeks;

    @Option(
            names = "--absent-rows",
            paramLabel = "zero|unknown",
            description = "What a day, week or month without a row stands for.")
    @Nullable
    String absentRows;

    @Option(
            names = "--increments",
            description =
                    "Each version of a day holds only the cases that were added since the one before, as in a reporting triangle. With =false, each holds all that were known. Default: the numbers decide.")
    @Nullable
    Boolean increments;

    @Option(
            names = "--time-zone",
            paramLabel = "ZONE",
            description =
                    "The zone in which a table's times in UTC are dated, such as Europe/Berlin. Default: one in which they are all midnights, or else the date as written.")
    @Nullable
    String timeZone;

    @Option(
            names = "--unit",
            paramLabel = "TEXT",
            description = "What an incidence is measured in, such as 'per 100,000'.")
    @Nullable
    String unit;

    @Option(
            names = "--disease",
            paramLabel = "NAME",
            description = "The rates of covid, influenza, rsv, measles, mpox or ebola. A feed brings its own.")
    @Nullable
    String disease;

    @Option(
            names = "--generation-time",
            paramLabel = "MEAN,SD",
            description = "The days from one infection to those that it causes.")
    @Nullable
    String generationTime;

    @Option(
            names = "--reporting-delay",
            paramLabel = "MEAN,SD",
            description = "The days from a case's date until it is in the table.")
    @Nullable
    String reportingDelay;

    @Option(
            names = "--incomplete-days",
            paramLabel = "N",
            description = "Rows that reach into the last N days are not complete, and are not fitted.")
    @Nullable
    String incompleteDays;

    @Option(
            names = "--holidays",
            paramLabel = "DAYS",
            showDefaultValue = Visibility.NEVER,
            description =
                    "Days with little reporting: christmas, easter, orthodox-easter, a country's public holidays such as US or DE-BY, 07-04, 2025-01-28..2025-02-04, or none. Default: a feed's own, or else christmas,easter")
    List<String> holidays = new ArrayList<>();

    @Option(
            names = "--vaccine-efficacy",
            paramLabel = "SHARE",
            description =
                    "How far a completed course protects against infection, from 0 to 1. It applies to a table with new_vaccinated or total_vaccinated.")
    @Nullable
    String vaccineEfficacy;

    @Option(
            names = "--immune-share",
            paramLabel = "SHARE",
            description = "The share of people who were immune on the data's first day, from 0 to 1.")
    @Nullable
    String immuneShare;

    @Option(
            names = "--source-setting",
            paramLabel = "SOURCE:KEY=VALUE",
            showDefaultValue = Visibility.NEVER,
            description =
                    "A table's or a disease's option for one source alone, such as measles.csv:disease=measles. Repeatable.")
    List<String> perSource = new ArrayList<>();

    /** What is set for every source. */
    SourceSettings general() {
        SourceSettings settings = SourceSettings.NONE;
        Map<String, @Nullable String> single = new LinkedHashMap<>();
        single.put("line-list", lineList == null ? null : lineList.toString());
        single.put("population", population);
        single.put("place", place);
        single.put("sheet", sheet);
        single.put("weeks", weeks);
        single.put("absent-rows", absentRows);
        single.put("increments", increments == null ? null : increments.toString());
        single.put("time-zone", timeZone);
        single.put("unit", unit);
        single.put("disease", disease);
        single.put("generation-time", generationTime);
        single.put("reporting-delay", reportingDelay);
        single.put("incomplete-days", incompleteDays);
        single.put("vaccine-efficacy", vaccineEfficacy);
        single.put("immune-share", immuneShare);
        for (Map.Entry<String, @Nullable String> option : single.entrySet()) {
            settings = with(settings, "--", option.getKey(), option.getValue());
        }
        for (Map.Entry<String, List<String>> option :
                List.of(Map.entry("column", columns), Map.entry("where", where), Map.entry("holidays", holidays))) {
            for (String value : option.getValue()) {
                settings = with(settings, "--", option.getKey(), value);
            }
        }
        return settings;
    }

    /** What is set for single sources, by the name that the user gave each. */
    Map<String, SourceSettings> bySource() {
        Map<String, SourceSettings> settings = new LinkedHashMap<>();
        for (String text : perSource) {
            Matcher match = FOR_ONE_SOURCE.matcher(text);
            if (!match.matches()) {
                throw new UsageError("--source-setting: '" + text + "' is not SOURCE:KEY=VALUE with one of the keys "
                        + String.join(", ", SourceSettings.KEYS));
            }
            String source = match.group(1);
            settings.put(
                    source,
                    with(
                            settings.getOrDefault(source, SourceSettings.NONE),
                            "--source-setting " + source + ":",
                            match.group(2),
                            match.group(3)));
        }
        return settings;
    }

    static SourceSettings with(SourceSettings settings, String origin, String key, @Nullable String value) {
        try {
            return value == null ? settings : settings.with(key, value);
        } catch (UserError e) {
            throw new UsageError(origin + key + ": " + e.getMessage());
        }
    }
}
