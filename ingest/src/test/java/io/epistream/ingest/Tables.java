package io.epistream.ingest;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.epistream.ingest.feed.Pull;
import io.epistream.ingest.feed.Region;
import io.epistream.ingest.layout.internal.Naming;
import io.epistream.ingest.layout.internal.TableOptions;
import io.epistream.ingest.layout.internal.TableReader;
import io.epistream.ingest.source.internal.SourceSettings;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Reads tables named t.csv with options such as "column date=Onset", and keeps what was said about them. */
public final class Tables {
    public final List<String> notes = new ArrayList<>();
    public final List<String> warnings = new ArrayList<>();

    public static TableOptions options(String... options) {
        SourceSettings settings = SourceSettings.NONE;
        for (String option : options) {
            String[] parts = option.split(" ", 2);
            settings = settings.with(parts[0], parts[1]);
        }
        return settings.tableOptions();
    }

    public Pull pull(byte[] file, String... options) {
        notes.clear();
        warnings.clear();
        return new TableReader(options(options), Naming.OWN_TABLE, notes::add, warnings::add).read("t.csv", file);
    }

    public Pull pull(String text, String... options) {
        return pull(text.getBytes(UTF_8), options);
    }

    public List<String> lines(String text, String... options) {
        return Pulls.lines(pull(text, options));
    }

    public List<String> ids(String text, String... options) {
        return pull(text, options).regions().stream().map(Region::id).toList();
    }

    /** A header, and a row for each day from 1 January 2024: its date and then these cells. */
    public static String daily(String header, int days, IntFunction<Object> cells) {
        return IntStream.range(0, days)
                .mapToObj(day -> LocalDate.of(2024, 1, 1).plusDays(day) + "," + cells.apply(day) + "\n")
                .collect(Collectors.joining("", header + "\n", ""));
    }
}
