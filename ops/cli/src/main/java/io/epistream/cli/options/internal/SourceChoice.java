package io.epistream.cli.options.internal;

import io.epistream.cli.options.UsageError;
import io.epistream.ingest.Sources;
import io.epistream.ingest.dpc.DpcFeeds;
import io.epistream.ingest.feed.Feed;
import io.epistream.ingest.feed.Pull;
import io.epistream.ingest.fetch.Download;
import io.epistream.ingest.fetch.FileFeed;
import io.epistream.ingest.fetch.Location;
import io.epistream.ingest.jhu.JhuFeeds;
import io.epistream.ingest.layout.internal.Naming;
import io.epistream.ingest.layout.internal.TableReader;
import io.epistream.ingest.layout.internal.TableReading;
import io.epistream.ingest.source.internal.DescribedFeed;
import io.epistream.ingest.source.internal.FeedDescription;
import io.epistream.ingest.source.internal.MappedFeed;
import io.epistream.ingest.source.internal.SourceSettings;
import io.epistream.ingest.table.ReadOptions;
import io.epistream.schemas.UserError;
import io.epistream.schemas.avro.SourceProfile;
import io.epistream.service.document.NearMatches;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The sources that the options name, each with what is set for it. */
public final class SourceChoice {
    private static final Pattern OWN_DESCRIPTION = Pattern.compile("(?is)([^=]*\\.ya?ml)(?:=(.+))?");
    private static final List<String> GROUPS = List.of("cdc", "rki", "amelag");
    private static final Map<String, String> ARCHIVES = Map.of("jhu", JhuFeeds.LIVE, "dpc", DpcFeeds.LIVE);

    private final Sources released;
    private final @Nullable String doses;
    private final SourceSettings general;
    private final Map<String, SourceSettings> bySource;
    private final Set<String> matched = new HashSet<>();
    private final Map<String, DescribedFeed> described = new LinkedHashMap<>();
    private final Map<String, String> archives = new HashMap<>();
    private final boolean byDefault;
    private boolean live;

    /** The sources of the older options, and those that {@code --source} names. */
    public SourceChoice(Sources released, List<String> named, @Nullable String doses, ReadingOptions reading) {
        this.released = released;
        this.doses = doses;
        general = spelling(reading.general(), released.options());
        bySource = reading.bySource();
        byDefault = released.isLive() && named.isEmpty();
        live = byDefault;
        try {
            named.stream().distinct().forEach(this::add);
        } catch (UserError e) {
            throw new UsageError(e);
        }
    }

    private static SourceSettings spelling(SourceSettings settings, ReadOptions options) {
        SourceSettings all = settings;
        all = ReadingOptions.with(all, "--", "encoding", Objects.toString(options.encoding(), null));
        all = ReadingOptions.with(all, "--", "date-order", Objects.toString(options.dateOrder(), null));
        all = ReadingOptions.with(all, "--", "decimal-mark", Objects.toString(options.decimalMark(), null));
        return ReadingOptions.with(all, "--", "duplicates", Objects.toString(options.duplicates(), null));
    }

    private void add(String text) {
        Matcher own = OWN_DESCRIPTION.matcher(text);
        if (own.matches()) {
            add(Descriptions.read(own.group(1)), own.group(2), own.group(1));
            return;
        }
        String[] parts = text.split("=", 2);
        String name = parts[0].strip().toLowerCase(Locale.ROOT);
        String place = parts.length > 1 ? parts[1] : null;
        if (place != null && place.isBlank()) {
            throw new UserError("--source " + text + " needs a folder or a URL after the =");
        }
        live |= place == null;
        if (ARCHIVES.containsKey(name)) {
            archives.put(name, place == null ? Objects.requireNonNull(ARCHIVES.get(name)) : place);
        } else if (Descriptions.BUILT_IN.contains(name)) {
            add(Descriptions.builtIn(name), place, name);
        } else if (GROUPS.contains(name)) {
            List<FeedDescription> members = Descriptions.BUILT_IN.stream()
                    .filter(member -> member.startsWith(name + "-"))
                    .map(Descriptions::builtIn)
                    .toList();
            // A copy of several repositories has a folder for each.
            boolean shared =
                    members.stream().map(FeedDescription::url).distinct().count() == 1;
            members.stream()
                    .filter(member -> !described.containsKey(member.name()))
                    .forEach(member -> add(
                            member,
                            place == null || shared
                                    ? place
                                    : place.replaceFirst("/?(\\?|$)", "/" + member.name() + "$1"),
                            member.name()));
        } else {
            List<String> known = Stream.of(Descriptions.BUILT_IN, GROUPS, List.of("jhu", "dpc"))
                    .flatMap(List::stream)
                    .toList();
            List<String> near = NearMatches.of(name, known, 1);
            throw new UserError("there is no source " + (name.contains("://") ? "with a URL for a name" : name)
                    + (near.isEmpty() ? "" : " (did you mean " + near.get(0) + "?)") + "; --source takes "
                    + String.join(", ", known) + " or a .yaml description, and a table goes with --csv");
        }
    }

    private void add(FeedDescription description, @Nullable String place, String typed) {
        String name = description.name();
        // Beside an own table, a column or a condition that names no source is about that table.
        SourceSettings shared = released.csv().isEmpty() ? general : general.withoutTableKeys();
        SourceSettings settings =
                settingsFor(shared.over(description.settings()), name.replaceFirst("-.*", ""), typed, name);
        Location root = Location.of(place == null ? description.url() : place, released.timeout());
        DescribedFeed earlier = described.put(name, new DescribedFeed(description, root, settings));
        if (earlier != null && !Descriptions.BUILT_IN.contains(typed)) {
            throw new UserError(typed + ": another source is named " + name + " too; give this one another name");
        }
    }

    /** The settings under each of a source's names, from the widest to the narrowest, laid over a base. */
    private SourceSettings settingsFor(SourceSettings base, String... names) {
        SourceSettings settings = base;
        for (String name : names) {
            settings = bySource.getOrDefault(name, SourceSettings.NONE).over(settings);
            matched.add(name);
        }
        return settings;
    }

    /** Whether a built-in feed is read from its publisher. */
    public boolean isLive() {
        return live;
    }

    public List<DescribedFeed> described() {
        return List.copyOf(described.values());
    }

    /** The feeds. Nothing is read yet. */
    public List<Feed> feeds(Consumer<String> notes, Consumer<String> warnings) {
        if (byDefault) {
            notes.accept(
                    "reading JHU CSSE and pcm-dpc, which ended in March 2023 and January 2025; for data that is still"
                            + " coming in, use --source, such as --source cdc (epistream sources lists them)");
        }
        List<Feed> feeds = new ArrayList<>(archive("jhu", warnings));
        feeds.addAll(archive("dpc", warnings));
        for (DescribedFeed feed : described.values()) {
            String own = feed.description().settings().profile().getDisease();
            String set = general.profile().getDisease();
            if (own != null
                    && set != null
                    && !own.equals(set)
                    && set.equals(feed.settings().profile().getDisease())) {
                warnings.accept("--disease " + set + " also applies to " + feed.name() + ", which counts " + own
                        + "; --source-setting SOURCE:disease=" + set + " sets it for one source");
            }
            feeds.add(feed.feed(notes, warnings));
        }
        released.csv().stream().distinct().forEach(file -> feeds.add(ownTable(file, notes, warnings)));
        if (general.hasTableKeys() && released.csv().isEmpty() && described.isEmpty()) {
            warnings.accept("the options about a table's columns and rows are for --csv and --source, and are ignored");
        }
        if (doses != null && !matched.contains("dpc")) {
            warnings.accept("--dpc-doses is for dpc, which is not among the sources");
        }
        bySource.keySet().stream()
                .filter(name -> !matched.contains(name))
                .forEach(
                        name -> warnings.accept("there are settings for " + name + ", which is not among the sources"));
        return feeds;
    }

    private List<Feed> archive(String name, Consumer<String> warnings) {
        String jhu = archives.getOrDefault("jhu", released.jhu());
        String dpc = archives.getOrDefault("dpc", released.dpc());
        if (!byDefault && released.folder() == null && jhu == null && dpc == null) {
            return List.of();
        }
        SourceSettings settings = bySource.getOrDefault(name, SourceSettings.NONE)
                .over(general.withoutTableKeys()
                        .over(
                                name.equals("dpc")
                                        ? SourceSettings.NONE.with("holidays", "christmas,easter,IT")
                                        : SourceSettings.NONE));
        Sources sources = new Sources(
                released.folder(),
                jhu,
                dpc,
                List.of(),
                released.usCounties(),
                settings.readOptions(),
                released.timeout());
        List<Feed> feeds = sources.feeds(warnings, doses).stream()
                .filter(feed -> feed.name().startsWith(name))
                .<Feed>map(feed -> new MappedFeed(feed, pull -> completed(pull, settings)))
                .toList();
        if (!feeds.isEmpty()) {
            matched.add(name);
        }
        return feeds;
    }

    private Feed ownTable(String file, Consumer<String> notes, Consumer<String> warnings) {
        Location location = Location.of(file, released.timeout());
        SourceSettings settings = settingsFor(general, "csv", location.name().replaceFirst(".*[/\\\\]", ""), file);
        return new FileFeed(location.name(), List.of(location), files -> {
            Download table = files.get(0).orElseThrow();
            TableReader reader = new TableReader(settings.tableOptions(), Naming.OWN_TABLE, notes, warnings);
            return completed(reader.read(table.name(), table.bytes()), settings);
        });
    }

    /** Reads a table in memory as {@code --csv} would read it from a file. */
    public TableReading read(String name, byte[] content, int maxBytes) {
        TableReading read = TableReader.tryReading(name, content, general.tableOptions(), maxBytes);
        Pull pull = read.pull() == null ? null : completed(read.pull(), general);
        return new TableReading(pull, read.refusal(), read.headers(), read.firstRows(), read.columns(), read.notes());
    }

    /** A pull has a profile only if something is set, so that its records are otherwise as they always were. */
    private static Pull completed(Pull pull, SourceSettings settings) {
        SourceProfile profile = settings.profile(pull);
        return profile.equals(new SourceProfile()) ? pull : pull.with(profile);
    }
}
