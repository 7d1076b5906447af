package io.epistream.ingest.source.internal;

import io.epistream.ingest.feed.Feed;
import io.epistream.ingest.feed.Pull;
import io.epistream.ingest.feed.RegionIds;
import io.epistream.ingest.fetch.Download;
import io.epistream.ingest.fetch.FileFeed;
import io.epistream.ingest.fetch.Location;
import io.epistream.ingest.layout.internal.Naming;
import io.epistream.ingest.layout.internal.Naming.CodedPlace;
import io.epistream.ingest.source.internal.FeedDescription.Cadence;
import io.epistream.ingest.source.internal.FeedDescription.PlaceList;
import io.epistream.ingest.table.BadCell;
import io.epistream.ingest.table.Counts;
import io.epistream.ingest.table.Table;
import io.epistream.schemas.ObservationRules;
import io.epistream.schemas.UserError;
import io.epistream.schemas.avro.SourceProfile;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A described feed at a place.
 *
 * @param root its repository, or a copy
 * @param settings the description's, under the user's
 */
public record DescribedFeed(FeedDescription description, Location root, SourceSettings settings) {

    public String name() {
        return description.name();
    }

    /** The feed, which tells {@code notes} what it assumed and {@code warnings} what it passed over. */
    public Feed feed(Consumer<String> notes, Consumer<String> warnings) {
        List<String> tables = DescribedTables.files(this);
        PlaceList list = description.places();
        List<String> needed = list == null ? List.of(tables.get(0)) : List.of(tables.get(0), list.file());
        List<String> optional = tables.subList(1, tables.size());
        List<String> paths = Stream.concat(needed.stream(), optional.stream()).toList();
        return new FileFeed(
                name(),
                needed.stream().map(this::locate).toList(),
                optional.stream().map(this::locate).toList(),
                warnings,
                downloads -> {
                    Map<String, Optional<Download>> files = new HashMap<>();
                    IntStream.range(0, paths.size()).forEach(i -> files.put(paths.get(i), downloads.get(i)));
                    if (downloads.stream().allMatch(Optional::isEmpty)) {
                        throw new UserError(locate(paths.get(0)).name() + ": there is no such file");
                    }
                    Naming naming = new Naming(name(), list == null ? Map.of() : places(downloads.get(1), warnings));
                    Pull pull = new DescribedTables(this, naming, files, notes, warnings).read();
                    return pull.with(profile(pull));
                });
    }

    Location locate(String file) {
        Location table = file.isEmpty() ? root : root.resolve(file);
        return description.offset() == null ? table : table.pagedBy(description.offset());
    }

    private SourceProfile profile(Pull pull) {
        SourceProfile profile = settings.profile(pull);
        profile.setTitle(description.title());
        String licence = description.licence();
        String credit = description.credit();
        if (!credit.isEmpty() || !licence.isEmpty()) {
            profile.setCredit(credit.isEmpty() || licence.isEmpty() ? credit + licence : credit + " (" + licence + ")");
        }
        if (profile.getWeekEndsOn() == null && description.cadence() == Cadence.WEEKLY) {
            pull.sourceDate(ObservationRules.LAST_DATE)
                    .ifPresent(last -> profile.setWeekEndsOn(last.getDayOfWeek().getValue()));
        }
        return profile;
    }

    /** The source's own code for each region id, such as a state's FIPS code. It reads the list of places. */
    public Map<String, String> codes() {
        Map<String, String> codes = new TreeMap<>();
        if (description.places() != null) {
            places(locate(description.places().file()).fetch(), ignored -> {})
                    .values()
                    .forEach(place -> codes.put(name() + "." + RegionIds.slug(place.name()), place.code()));
        }
        return codes;
    }

    private Map<String, CodedPlace> places(Optional<Download> file, Consumer<String> warnings) {
        PlaceList list = description.places();
        Map<String, CodedPlace> places = new LinkedHashMap<>();
        if (list == null) {
            return places;
        }
        Table table = file.orElseThrow(
                        () -> new UserError(root.resolve(list.file()).name() + ": there is no such file"))
                .table(settings.readOptions(), warnings, list.code());
        int code = table.requiredColumn(list.code());
        int name = table.requiredColumn(list.name());
        int population = list.population() == null ? -1 : table.requiredColumn(list.population());
        Counts counts = new Counts(table, List.of(population));
        table.forEachRow(
                false,
                row -> {
                    long people = 0;
                    try {
                        people = counts.read(row, population);
                    } catch (BadCell e) {
                        table.warnings().at(row.line(), "cell skipped: " + e.getMessage());
                    }
                    places.putIfAbsent(
                            Naming.key(row.text(code)),
                            new CodedPlace(row.text(code), row.text(name), people > 0 ? people : null));
                },
                skipped -> {});
        if (places.isEmpty()) {
            throw table.refusal(table.header().row().line(), "none of the rows is usable");
        }
        return places;
    }
}
