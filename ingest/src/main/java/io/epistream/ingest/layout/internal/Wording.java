package io.epistream.ingest.layout.internal;

import java.util.List;
import java.util.stream.Collectors;

/** Puts a table's headers and values into messages. */
final class Wording {
    private static final int MAX_SHOWN = 60;

    private Wording() {}

    /** The first of some texts, and how many more there are. */
    static String some(List<String> texts, int most) {
        return texts.stream()
                        .limit(most)
                        .map(text -> text.isEmpty() ? "\"\"" : text)
                        .map(text -> text.length() > MAX_SHOWN ? text.substring(0, MAX_SHOWN) + "..." : text)
                        .collect(Collectors.joining(", "))
                + (texts.size() > most ? " and " + (texts.size() - most) + " more" : "");
    }

    /** An option's value as it has to be typed in a shell. */
    static String option(String value) {
        return value.matches("[\\p{L}\\p{N}_=.+-]*") ? value : "'" + value.replace("'", "'\\''") + "'";
    }

    /** The option that would read these columns as one for each region. */
    static String wideHint(String field, List<String> headers) {
        String first = headers.get(0);
        String start = first.replaceFirst("(?<=[ _.-]).*", "");
        String end = first.replaceFirst(".*(?=[ _.-])", "");
        String pattern = !end.equals(first) && headers.stream().allMatch(header -> header.endsWith(end))
                ? "*" + end
                : !start.equals(first) && headers.stream().allMatch(header -> header.startsWith(start))
                        ? start + "*"
                        : "*";
        return ", or if there is a column for each region, with " + column(field, pattern);
    }

    static String column(String field, String header) {
        return "--column " + option(field + "=" + header);
    }
}
