package io.epistream.ingest.fetch;

import io.epistream.ingest.feed.Feed;
import io.epistream.ingest.feed.Pull;
import io.epistream.schemas.UserError;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A feed made of files. It is parsed, and its faults are reported, only when one of them has changed. */
public final class FileFeed implements Feed {
    private final String name;
    private final List<Location> files;
    private final List<Location> optional;
    private final Consumer<String> warnings;
    private final Function<List<Optional<Download>>, Pull> parser;
    private List<Optional<Download>> parsed = List.of();
    private @Nullable Pull pull;

    /** A feed whose first file must exist. The parser gets the files in order, the missing ones empty. */
    public FileFeed(String name, List<Location> files, Function<List<Optional<Download>>, Pull> parser) {
        this(name, files, List.of(), ignored -> {}, parser);
    }

    /** A feed with {@code optional} files too, which the parser gets last. It then judges what may be missing. An optional file that cannot be fetched is a warning, and stays as it was. */
    public FileFeed(
            String name,
            List<Location> files,
            List<Location> optional,
            Consumer<String> warnings,
            Function<List<Optional<Download>>, Pull> parser) {
        this.name = name;
        this.files = files;
        this.optional = optional;
        this.warnings = warnings;
        this.parser = parser;
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public Pull pull() {
        List<Optional<Download>> downloads = new ArrayList<>();
        for (Location file : files) {
            downloads.add(file.fetch());
            if (optional.isEmpty() && downloads.get(0).isEmpty()) {
                throw new UserError(file.name() + ": there is no such file");
            }
        }
        for (Location file : optional) {
            try {
                downloads.add(file.fetch());
            } catch (UserError e) {
                warnings.accept(e.getMessage() + "; " + name + " goes on without news from this file");
                downloads.add(parsed.isEmpty() ? Optional.empty() : parsed.get(downloads.size()));
            }
        }
        if (pull == null
                || !IntStream.range(0, downloads.size()).allMatch(i -> isSame(downloads.get(i), parsed.get(i)))) {
            pull = parser.apply(downloads);
            parsed = downloads;
        }
        return pull;
    }

    private static boolean isSame(Optional<Download> a, Optional<Download> b) {
        return a.map(file -> b.filter(file::hasSameContent).isPresent()).orElse(b.isEmpty());
    }
}
