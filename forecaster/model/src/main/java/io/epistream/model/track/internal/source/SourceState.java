package io.epistream.model.track.internal.source;

import io.epistream.model.track.internal.SourcePart;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * The stage that sees a whole source, which the stream, {@code estimate} and {@code backtest} share. It takes in a
 * pull's records and then gives each region its part. The parts depend only on what was published when.
 */
public final class SourceState {
    /** In order of id, so that the order of the records cannot change a sum's last digits. */
    private final SortedMap<String, SourceRegion> regions = new TreeMap<>();

    private final Map<String, Panel> panels = new HashMap<>();
    private final Set<String> changedPanels = new TreeSet<>();

    /** Puts a stored region back. */
    public void restore(String id, SourceRegion region) {
        regions.put(id, region);
    }

    /** Takes a record in, and returns its region. An {@link IllegalArgumentException} leaves all as it was. */
    public SourceRegion merge(String id, SourceReport report) {
        SourceRegion region = regions.get(id);
        if (region == null) {
            region = new SourceRegion(
                    new SourceRegion.Head(
                            report.panel(),
                            report.news().sourceDate(),
                            null,
                            report.news().source().traits()),
                    List.of());
        }
        String before = region.head().panel();
        region.merge(report);
        changedPanels.addAll(List.of(before, region.head().panel()));
        if (region.isEmpty()) {
            regions.remove(id);
        } else {
            regions.put(id, region);
        }
        return region;
    }

    /**
     * The part of each region that is published together with one that was merged since the last call.
     *
     * @param estimatesOnly whether to leave out what only forecasts need
     */
    public SortedMap<String, SourcePart> parts(boolean estimatesOnly) {
        SortedMap<String, SourcePart> parts = new TreeMap<>();
        List<String> changed = List.copyOf(changedPanels);
        changedPanels.clear();
        for (String label : changed) {
            Map<String, SourceRegion> members = new TreeMap<>(regions);
            members.values().removeIf(region -> !region.head().panel().equals(label));
            if (members.isEmpty()) {
                panels.remove(label);
            } else {
                Iterator<SourcePart> made = panels.computeIfAbsent(label, absent -> new Panel())
                        .parts(List.copyOf(members.values()), estimatesOnly)
                        .iterator();
                members.keySet().forEach(id -> parts.put(id, made.next()));
            }
        }
        return parts;
    }
}
