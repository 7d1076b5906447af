package io.epistream.model.track.internal.source;

import io.epistream.model.track.internal.SourcePart;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * The stage that sees a whole source, which the stream, {@code estimate} and {@code backtest} share. It takes in a
 * pull's records and then gives each region its part. The parts depend only on what was published when.
 */
public final class SourceState {
    /** In order of id, so that the order of the records cannot change a sum's last digits. */
    private final SortedMap<String, SourceRegion> regions = new TreeMap<>();

    private final Map<List<Object>, Panel> panels = new HashMap<>();
    private final Set<List<Object>> changedPanels = new LinkedHashSet<>();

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
        List<Object> before = panelOf(region);
        region.merge(report);
        changedPanels.addAll(List.of(before, panelOf(region)));
        if (region.isEmpty()) {
            regions.remove(id);
        } else {
            regions.put(id, region);
        }
        return region;
    }

    /** Records of other programs and earlier releases name no panel, so their regions go with those that are like them. */
    private static List<Object> panelOf(SourceRegion region) {
        SourceRegion.Head head = region.head();
        return head.panel().isEmpty() && !region.isEmpty()
                ? List.of(region.kind(), head.traits(), head.sourceDate())
                : List.of(head.panel());
    }

    /**
     * The part of each region that is published together with one that was merged since the last call.
     *
     * @param estimatesOnly whether to leave out what only forecasts need
     */
    public SortedMap<String, SourcePart> parts(boolean estimatesOnly) {
        SortedMap<String, SourcePart> parts = new TreeMap<>();
        List<List<Object>> changed = List.copyOf(changedPanels);
        changedPanels.clear();
        Map<List<Object>, SortedMap<String, SourceRegion>> byPanel = new HashMap<>();
        regions.forEach((id, region) -> byPanel.computeIfAbsent(panelOf(region), first -> new TreeMap<>())
                .put(id, region));
        for (List<Object> label : changed) {
            Map<String, SourceRegion> members = byPanel.getOrDefault(label, Collections.emptySortedMap());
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
