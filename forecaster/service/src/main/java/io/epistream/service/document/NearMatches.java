package io.epistream.service.document;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Suggests what a mistyped key or region may have been. */
public final class NearMatches {
    private static final LevenshteinDistance DISTANCE = new LevenshteinDistance(3);
    private static final int FAR = 100;

    private NearMatches() {}

    /** The nearest of the known names, best first; none if none is near. */
    public static List<String> of(String typed, Collection<String> known, int most) {
        String wanted = typed.toLowerCase(Locale.ROOT);
        return known.stream()
                .filter(name -> distance(wanted, name) < FAR)
                .sorted(Comparator.<String>comparingInt(name -> distance(wanted, name))
                        .thenComparingInt(String::length))
                .limit(most)
                .toList();
    }

    /** Whether two slips of the finger would explain the difference. */
    public static boolean isTypoOf(String typed, String known) {
        return edits(typed, known) <= 2;
    }

    private static int distance(String wanted, String known) {
        String name = known.toLowerCase(Locale.ROOT);
        // "italy" is near jhu.italy, and so is dpc.italy.
        int best = Math.min(edits(wanted, name), 1 + edits(lastPart(wanted), lastPart(name)));
        return wanted.length() > 2 && name.contains(wanted) ? Math.min(best, 4) : best;
    }

    private static int edits(String a, String b) {
        int edits = DISTANCE.apply(a, b);
        return edits < 0 || 3 * edits > a.length() + 1 ? FAR : edits;
    }

    private static String lastPart(String name) {
        return name.substring(name.lastIndexOf('.') + 1);
    }
}
