package io.epistream.ingest.fetch;

import io.epistream.ingest.feed.Feed;
import io.epistream.ingest.feed.Pull;
import io.epistream.schemas.UserError;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A feed made of files. It is parsed, and its faults are reported, only when one of them has changed. */
public final class FileFeed implements Feed {
    private final String name;
    private final List<Location> files;
    private final Function<List<Optional<Download>>, Pull> parser;
    private List<Optional<Download>> parsed = List.of();
    private @Nullable Pull pull;

    /** A feed whose first file must exist. The parser gets the files in order, the missing ones empty. */
    public FileFeed(String name, List<Location> files, Function<List<Optional<Download>>, Pull> parser) {
        this.name = name;
        this.files = files;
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
            if (downloads.get(0).isEmpty()) {
                throw new UserError(file.name() + ": there is no such file");
            }
        }
        if (pull == null || !IntStream.range(0, files.size()).allMatch(i -> isSame(downloads.get(i), parsed.get(i)))) {
            pull = parser.apply(downloads);
            parsed = downloads;
        }
        return pull;
    }

    private static boolean isSame(Optional<Download> a, Optional<Download> b) {
        return a.map(file -> b.filter(file::hasSameContent).isPresent()).orElse(b.isEmpty());
    }
}
