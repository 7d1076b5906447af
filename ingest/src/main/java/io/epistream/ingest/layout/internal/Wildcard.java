package io.epistream.ingest.layout.internal;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Matches a text against a pattern in which one * stands for any text. Letter case is ignored. */
final class Wildcard {
    private Wildcard() {}

    /** What the * stands for, which is empty for a pattern without one; null if the text does not match. */
    static @Nullable String match(String pattern, String text) {
        int star = pattern.indexOf('*');
        if (star < 0) {
            return pattern.toLowerCase(Locale.ROOT).equals(text.toLowerCase(Locale.ROOT)) ? "" : null;
        }
        int after = pattern.length() - star - 1;
        boolean matches = text.length() >= star + after
                && text.regionMatches(true, 0, pattern, 0, star)
                && text.regionMatches(true, text.length() - after, pattern, star + 1, after);
        return matches ? text.substring(star, text.length() - after) : null;
    }
}
