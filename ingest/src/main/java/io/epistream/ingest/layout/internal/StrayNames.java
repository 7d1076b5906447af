package io.epistream.ingest.layout.internal;

import io.epistream.ingest.table.BadCell;
import io.epistream.ingest.table.internal.Cells;
import io.epistream.ingest.table.internal.CellsBuilder;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** Finds a region's name with a note on a second line of its cell, or with markup, which would split the region. */
final class StrayNames {
    private static final Pattern MARKUP = Pattern.compile("</?[a-zA-Z]{1,6} ?/?>|&nbsp;");

    private StrayNames() {}

    /** The names, with each such one replaced by the plain name, unless the two have rows for the same day. */
    static Cells mended(Layout layout, Cells names, boolean lineList) {
        Set<String> all = new HashSet<>(names.values());
        Map<String, String> plain = new HashMap<>();
        for (String name : names.values()) {
            String bare = MARKUP.matcher(names.firstLine(name)).replaceAll("").strip();
            if (!bare.equals(name) && !bare.isEmpty() && all.contains(bare)) {
                plain.put(name, bare);
            }
        }
        if (plain.isEmpty()) {
            return names;
        }
        Set<String> periods = new HashSet<>();
        for (int row = 0; !lineList && row < layout.grid.size(); row++) {
            periods.add(layout.periodCode(row) + " " + names.text(row));
        }
        for (int row = 0; row < layout.grid.size(); row++) {
            String bare = plain.get(names.text(row));
            if (bare != null && periods.contains(layout.periodCode(row) + " " + bare)) {
                plain.remove(names.text(row));
            }
        }
        CellsBuilder mended = new CellsBuilder(names.header(), true);
        Set<String> reported = new HashSet<>();
        for (int row = 0; row < layout.grid.size(); row++) {
            String name = names.text(row);
            mended.set(row, plain.getOrDefault(name, name));
            if (plain.containsKey(name) && reported.add(name)) {
                layout.grid
                        .warnings()
                        .at(layout.grid.line(row), BadCell.quoted(name) + " is taken for " + plain.get(name));
            }
        }
        return mended.build(layout.grid.size());
    }
}
