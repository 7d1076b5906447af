package io.epistream.ingest.table;

import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;

/** Joins the two halves of a row whose name holds a line break and was saved without quotes. */
final class LineBreakRepair {
    private static final int MAX_SEARCHES = 100;

    private final String text;
    private final char separator;
    private final int columns;
    private final Map<String, Boolean> occurs = new HashMap<>();

    LineBreakRepair(String text, char separator, int columns) {
        this.text = text;
        this.separator = separator;
        this.columns = columns;
    }

    String repaired(long headerLine, Warnings warnings) {
        StringBuilder out = new StringBuilder();
        int copied = 0;
        int start = 0;
        String previous = "";
        long line = 0;
        for (Iterator<String> lines = text.lines().iterator(); lines.hasNext(); line++) {
            String next = lines.next();
            int end = start + next.length();
            if (line > headerLine && !previous.isEmpty() && areHalves(previous, next)) {
                if (copied == 0) {
                    warnings.at(line, "a name has a line break in it; this row and others like it were joined");
                }
                // A vertical tab is a line break to the reader of names. The emptied line keeps the lines' numbers.
                out.append(text, copied, start - 1)
                        .append('\u000B')
                        .append(next)
                        .append('\n');
                copied = end;
                next = "";
            }
            previous = next;
            start = end + 1;
        }
        return copied == 0 ? text : out.append(text, copied, text.length()).toString();
    }

    private boolean areHalves(String first, String second) {
        long before = first.chars().filter(c -> c == separator).count();
        long after = second.chars().filter(c -> c == separator).count();
        if (before + after != columns - 1 || first.contains("\"") || second.contains("\"")) {
            return false;
        }
        String start = first.substring(first.lastIndexOf(separator) + 1);
        String end = after == 0 ? second : second.substring(0, second.indexOf(separator));
        if (!isWords(start) || !isWords(end)) {
            return false;
        }
        // A line without a separator may as well be a subheading, unless other rows have the whole name.
        return (before > 0 && after > 0) || occurs(start.strip() + " " + end.strip()) || occurs(start + end);
    }

    private static boolean isWords(String part) {
        return part.chars().anyMatch(Character::isLetter)
                && part.chars().noneMatch(Character::isDigit)
                && !part.strip().equals("NA");
    }

    private boolean occurs(String name) {
        return (occurs.size() < MAX_SEARCHES || occurs.containsKey(name))
                && occurs.computeIfAbsent(name, text::contains);
    }
}
