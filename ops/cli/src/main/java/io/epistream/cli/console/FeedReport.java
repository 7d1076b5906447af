package io.epistream.cli.console;

import io.epistream.schemas.RegionPatterns;
import io.epistream.schemas.UserError;
import io.epistream.service.document.NearMatches;
import java.util.List;

/** What every command says when its feeds, or the regions asked for, are not there. */
public final class FeedReport {
    private FeedReport() {}

    /** The error for when every feed failed. Each has said why already. */
    public static UserError nothingRead() {
        return new UserError(
                "no source could be read; name a local copy with --feeds DIR or your own data with --csv FILE, or try epistream demo, which needs no data");
    }

    /** Warns of each pattern that matches no region, and fails if none of them does. */
    public static void checkRegions(RegionPatterns wanted, List<String> regions, Console console) {
        List<String> complaints = wanted.unmatched(regions).stream()
                .map(pattern -> {
                    List<String> near = NearMatches.of(pattern, regions, 3);
                    return "no region matches " + pattern
                            + (near.isEmpty() ? "" : " (did you mean " + String.join(", ", near) + "?)");
                })
                .toList();
        if (regions.stream().noneMatch(wanted)) {
            throw new UserError(String.join("; ", complaints));
        }
        complaints.forEach(console::warning);
    }
}
