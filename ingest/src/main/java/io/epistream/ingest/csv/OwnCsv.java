package io.epistream.ingest.csv;

import io.epistream.ingest.feed.Feed;
import io.epistream.ingest.feed.Pull;
import io.epistream.ingest.fetch.Download;
import io.epistream.ingest.fetch.FileFeed;
import io.epistream.ingest.fetch.Location;
import io.epistream.ingest.layout.internal.Naming;
import io.epistream.ingest.layout.internal.TableOptions;
import io.epistream.ingest.layout.internal.TableReader;
import io.epistream.ingest.table.ReadOptions;
import java.util.List;
import java.util.function.Consumer;

/** A user's own table, in any format and layout that can be recognised without further options. */
public final class OwnCsv {
    private OwnCsv() {}

    /** The table as a feed, which tells {@code warnings} what it assumed and what it passed over. */
    public static Feed feed(Location file, ReadOptions options, Consumer<String> warnings) {
        return new FileFeed(
                file.name(), List.of(file), files -> parse(files.get(0).orElseThrow(), options, warnings));
    }

    static Pull parse(Download file, ReadOptions options, Consumer<String> warnings) {
        return new TableReader(TableOptions.of(options), Naming.OWN_TABLE, warnings, warnings)
                .read(file.name(), file.bytes());
    }
}
