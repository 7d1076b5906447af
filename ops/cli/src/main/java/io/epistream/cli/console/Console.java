package io.epistream.cli.console;

import io.epistream.service.export.AvroJson;
import io.epistream.service.export.Sheet;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.Iterator;
import java.util.stream.Stream;

/** Where a command speaks: results on one stream, everything else on the other. */
public record Console(PrintWriter out, PrintWriter err) {

    public void note(String message) {
        err.println(printable(message));
        err.flush();
    }

    public void warning(String message) {
        note("warning: " + message);
    }

    public void error(String message) {
        note("error: " + message);
    }

    /** Text from a file may hold line breaks and terminal codes. */
    static String printable(String text) {
        return text.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]+", " ");
    }

    /** Prints rows. In JSON they are an array of objects whose keys are the columns' names. */
    public <T> void print(Sheet<T> sheet, Stream<T> rows, Format format) {
        switch (format) {
            case CSV -> sheet.writeCsv(rows, out);
            case TABLE -> TextTable.print(sheet, rows, out);
            case JSON -> {
                out.print('[');
                for (Iterator<T> each = rows.iterator(); each.hasNext(); ) {
                    out.print("\n" + new String(AvroJson.bytes(sheet.object(each.next())), StandardCharsets.UTF_8)
                            + (each.hasNext() ? "," : ""));
                }
                out.println("\n]");
            }
        }
        out.flush();
    }
}
