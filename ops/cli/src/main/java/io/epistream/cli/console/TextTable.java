package io.epistream.cli.console;

import io.epistream.service.export.Sheet;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Rows in aligned columns, for people: numbers are rounded and to the right, and empty columns are left out. */
final class TextTable {
    private TextTable() {}

    static <T> void print(Sheet<T> sheet, Stream<T> stream, PrintWriter out) {
        List<T> rows = stream.toList();
        List<StringBuilder> lines =
                Stream.generate(StringBuilder::new).limit(rows.size() + 1L).toList();
        for (Sheet.Column<T> column : sheet.columns()) {
            List<String> cells = new ArrayList<>(List.of(column.name()));
            boolean numeric = false;
            for (T row : rows) {
                Object value = column.value().apply(row);
                numeric |= value instanceof Number;
                cells.add(text(value));
            }
            if (rows.isEmpty() || cells.stream().skip(1).anyMatch(cell -> !cell.isEmpty())) {
                int width = cells.stream().mapToInt(String::length).max().orElseThrow();
                for (int i = 0; i < cells.size(); i++) {
                    String padding = " ".repeat(width - cells.get(i).length());
                    lines.get(i)
                            .append(numeric ? padding + cells.get(i) : cells.get(i) + padding)
                            .append("  ");
                }
            }
        }
        lines.forEach(line -> out.println(line.toString().stripTrailing()));
    }

    private static String text(@Nullable Object value) {
        if (value instanceof Double number) {
            double size = Math.abs(number);
            return String.format(
                    Locale.ROOT, size >= 100 || size == 0 ? "%.0f" : size >= 0.01 ? "%.3f" : "%.2e", number);
        }
        return value == null ? "" : Console.printable(value.toString());
    }
}
