package io.epistream.ingest.feed;

import io.epistream.schemas.avro.SourceProfile;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/** A feed as it was read at one time. */
public final class Pull {
    private final String source;
    private final List<Region> regions;
    private final @Nullable SourceProfile profile;
    private final String panel;
    private final boolean hasVersions;
    /** Each region of a backtest asks for the same dates. */
    private final Map<LocalDate, Optional<LocalDate>> sourceDates = new ConcurrentHashMap<>();

    private final Map<LocalDate, Optional<LocalDate>> releases = new ConcurrentHashMap<>();

    /** The regions of a source, such as cdc-flu, jhu or csv. They must not be changed afterwards. */
    public Pull(String source, List<Region> regions) {
        this(source, regions, null);
    }

    private Pull(String source, List<Region> regions, @Nullable SourceProfile profile) {
        this.source = source;
        this.regions = List.copyOf(regions);
        this.profile = profile;
        CRC32 checksum = new CRC32();
        regions.stream()
                .map(Region::id)
                .sorted()
                .forEach(id -> checksum.update((id + " ").getBytes(StandardCharsets.UTF_8)));
        panel = Long.toHexString(checksum.getValue());
        hasVersions = regions.stream().anyMatch(Region::hasVersions);
    }

    /** The same regions, with what is known of their source. */
    public Pull with(SourceProfile newProfile) {
        return new Pull(source, regions, newProfile);
    }

    public @Nullable SourceProfile profile() {
        return profile;
    }

    /** A text that is the same for pulls of the same regions, whatever their file is called. */
    String panel() {
        return panel;
    }

    public String source() {
        return source;
    }

    public List<Region> regions() {
        return regions;
    }

    /** Whether the feed says when its rows became known, so that its past publications can be told apart. */
    public boolean hasVersions() {
        return hasVersions;
    }

    /** The last day that any region had counts for, as things stood on a date. */
    public Optional<LocalDate> sourceDate(LocalDate asOf) {
        return sourceDates.computeIfAbsent(
                asOf,
                date -> regions.stream()
                        .map(region -> region.knownOn(date).lastDate(date))
                        .filter(Objects::nonNull)
                        .max(Comparator.naturalOrder()));
    }

    /** The last date, up to {@code until}, on which anything became known. */
    public Optional<LocalDate> lastRelease(LocalDate until) {
        return releases.computeIfAbsent(
                until,
                date -> regions.stream()
                        .map(region -> region.lastRelease(date))
                        .filter(Objects::nonNull)
                        .max(Comparator.naturalOrder()));
    }
}
