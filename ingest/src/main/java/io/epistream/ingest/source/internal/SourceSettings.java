package io.epistream.ingest.source.internal;

import io.epistream.ingest.feed.Pull;
import io.epistream.ingest.layout.internal.RowFilter;
import io.epistream.ingest.layout.internal.TableOptions;
import io.epistream.ingest.layout.internal.TableReading;
import io.epistream.ingest.layout.internal.WeekSystem;
import io.epistream.ingest.table.ReadOptions;
import io.epistream.ingest.table.Row;
import io.epistream.schemas.UserError;
import io.epistream.schemas.avro.SourceProfile;
import java.nio.charset.Charset;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What is set for one source, under the names of the options. Every value is checked when it is added. */
public final class SourceSettings {
    public static final SourceSettings NONE = new SourceSettings(Map.of());

    /** The keys that say what is counted. */
    public static final List<String> PROFILE_KEYS = List.of(
            "disease",
            "generation-time",
            "reporting-delay",
            "incomplete-days",
            "holidays",
            "unit",
            "vaccine-efficacy",
            "immune-share");

    /** The keys that settle how a file spells its cells. */
    public static final List<String> SPELLING_KEYS = List.of("date-order", "decimal-mark", "duplicates", "encoding");

    /** The keys that are about one table's columns and rows. */
    public static final List<String> TABLE_KEYS = List.of(
            "column",
            "where",
            "line-list",
            "population",
            "sheet",
            "place",
            "weeks",
            "absent-rows",
            "increments",
            "time-zone");

    public static final List<String> KEYS = Stream.of(PROFILE_KEYS, SPELLING_KEYS, TABLE_KEYS)
            .flatMap(List::stream)
            .toList();

    private final Map<String, List<String>> values;

    private SourceSettings(Map<String, List<String>> values) {
        this.values = values;
    }

    /** These settings with one more value. A {@link UserError} says what is wrong with it. */
    public SourceSettings with(String key, String value) {
        if (!KEYS.contains(key)) {
            throw new UserError(key + " cannot be set for a source; the keys are " + String.join(", ", KEYS));
        }
        Map<String, List<String>> more = new HashMap<>(values);
        List<String> all = new ArrayList<>(all(key));
        all.add(value.strip());
        more.put(key, all);
        SourceSettings changed = new SourceSettings(more);
        changed.check();
        return changed;
    }

    private void check() {
        profile();
        tableOptions();
    }

    /** These settings without those about one table's columns and rows. */
    public SourceSettings withoutTableKeys() {
        return without(TABLE_KEYS);
    }

    private SourceSettings without(List<String> keys) {
        Map<String, List<String>> fewer = new HashMap<>(values);
        fewer.keySet().removeAll(keys);
        return new SourceSettings(fewer);
    }

    /** What a table that is joined to this one takes over: how the source spells things and, in the same file, how its rows are labelled. */
    SourceSettings forJoined(boolean sameFile) {
        SourceSettings shared = without(
                sameFile
                        ? List.of("column", "absent-rows")
                        : List.of("column", "where", "line-list", "sheet", "absent-rows", "increments"));
        for (Map.Entry<String, String> column : tableOptions().columns().entrySet()) {
            if (sameFile && TableReading.LABELS.contains(column.getKey())) {
                shared = shared.with("column", column.getKey() + "=" + column.getValue());
            }
        }
        return shared;
    }

    /** Whether anything is set about one table's columns and rows. */
    public boolean hasTableKeys() {
        return TABLE_KEYS.stream().anyMatch(values::containsKey);
    }

    /** These settings, and those of {@code base} for what they leave open. */
    public SourceSettings over(SourceSettings base) {
        Map<String, List<String>> both = new HashMap<>(base.values);
        // A generation time belongs to its disease, so naming another disease drops it.
        if (values.containsKey("disease")
                && !Objects.equals(profile().getDisease(), base.profile().getDisease())
                && base.values.containsKey("disease")) {
            both.remove("generation-time");
        }
        both.putAll(values);
        // Columns are replaced field by field, and conditions column by column.
        List<RowFilter> own = tableOptions().where();
        Stream<String> others = base.all("where").stream()
                .filter(condition -> own.stream().noneMatch(RowFilter.parse(condition)::isAboutSameColumn));
        both.put("where", Stream.concat(others, all("where").stream()).toList());
        both.put(
                "column",
                Stream.concat(base.all("column").stream(), all("column").stream())
                        .toList());
        both.values().removeIf(List::isEmpty);
        return new SourceSettings(both);
    }

    /** The profile that is sent with a pull. */
    public SourceProfile profile(Pull pull) {
        SourceProfile profile = profile();
        if (profile.getHolidays() != null) {
            profile.setHolidays(ProfileValues.inYearsOf(pull, profile.getHolidays()));
        }
        return profile;
    }

    /** What is said of the source's counts; all null if nothing is. A country among the holidays is still its code. */
    public SourceProfile profile() {
        SourceProfile profile = new SourceProfile();
        profile.setDisease(last("disease", ProfileValues::disease));
        profile.setGenerationTime(last("generation-time", text -> ProfileValues.days(text, 1)));
        profile.setReportingDelay(last("reporting-delay", text -> ProfileValues.days(text, 0.1)));
        profile.setIncompleteDays(last("incomplete-days", text -> (int) ProfileValues.wholeNumber(text, 0, 366)));
        profile.setHolidays(
                all("holidays").isEmpty() ? null : ProfileValues.holidays(String.join(",", all("holidays"))));
        profile.setUnit(last("unit", SourceSettings::words));
        profile.setVaccineEfficacy(last("vaccine-efficacy", ProfileValues::share));
        profile.setImmuneShare(last("immune-share", ProfileValues::share));
        profile.setWeekEndsOn(last(
                "weeks", text -> choice(text, WeekSystem.values()).lastDay().getValue()));
        return profile;
    }

    public ReadOptions readOptions() {
        return new ReadOptions(
                last("encoding", SourceSettings::charset),
                last("date-order", text -> choice(text, ReadOptions.DateOrder.values())),
                last("decimal-mark", text -> choice(text, ReadOptions.DecimalMark.values())),
                last("duplicates", text -> choice(text, ReadOptions.Duplicates.values())));
    }

    public TableOptions tableOptions() {
        Map<String, String> columns = new LinkedHashMap<>();
        for (String column : all("column")) {
            String[] parts = column.split("=", 2);
            String field = parts[0].strip().toLowerCase(Locale.ROOT).replaceAll("[- ]", "_");
            if (parts.length < 2 || !TableReading.FIELDS.contains(field)) {
                throw new UserError("'" + column + "' is not FIELD=HEADER with one of the fields "
                        + String.join(", ", TableReading.FIELDS));
            }
            columns.put(field, new Row(0, List.of(parts[1])).text(0));
        }
        return new TableOptions(
                readOptions(),
                columns,
                all("where").stream().map(RowFilter::parse).toList(),
                last("line-list", SourceSettings::isTrue),
                last("population", text -> ProfileValues.wholeNumber(text, 1, 100_000_000_000L)),
                last("sheet", SourceSettings::words),
                last("place", SourceSettings::words),
                last("weeks", text -> choice(text, WeekSystem.values())),
                last("absent-rows", text -> choice(text, TableOptions.AbsentRows.values())),
                last("increments", SourceSettings::isTrue),
                last("time-zone", SourceSettings::zone));
    }

    private static String words(String text) {
        if (text.isEmpty() || text.length() > 200) {
            throw new UserError("the value must have from 1 to 200 characters");
        }
        return text;
    }

    private static boolean isTrue(String text) {
        return switch (text.toLowerCase(Locale.ROOT)) {
            case "true", "yes", "on", "1" -> true;
            case "false", "no", "off", "0" -> false;
            default -> throw new UserError("'" + text + "' is not true or false");
        };
    }

    private List<String> all(String key) {
        return values.getOrDefault(key, List.of());
    }

    private <T> @Nullable T last(String key, Function<String, T> reader) {
        List<String> all = all(key);
        return all.isEmpty() ? null : reader.apply(all.get(all.size() - 1));
    }

    private static <E extends Enum<E>> E choice(String text, E[] constants) {
        List<String> names = Stream.of(constants)
                .map(constant -> constant.name().toLowerCase(Locale.ROOT))
                .toList();
        int index = names.indexOf(text.toLowerCase(Locale.ROOT));
        if (index < 0) {
            throw new UserError("'" + text + "' is not one of " + String.join(", ", names));
        }
        return constants[index];
    }

    private static ZoneId zone(String name) {
        try {
            return ZoneId.of(name);
        } catch (DateTimeException e) {
            throw new UserError("'" + name + "' is not a time zone such as Europe/Berlin, UTC or +05:30", e);
        }
    }

    private static Charset charset(String name) {
        try {
            return Charset.forName(name);
        } catch (IllegalArgumentException e) {
            throw new UserError("'" + name + "' is not an encoding such as windows-1251, GBK or Shift_JIS", e);
        }
    }
}
