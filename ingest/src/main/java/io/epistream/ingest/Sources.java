package io.epistream.ingest;

import io.epistream.ingest.csv.OwnCsv;
import io.epistream.ingest.dpc.DpcFeeds;
import io.epistream.ingest.feed.Feed;
import io.epistream.ingest.fetch.Location;
import io.epistream.ingest.jhu.JhuFeeds;
import io.epistream.ingest.table.ReadOptions;
import io.epistream.schemas.UserError;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Where the data comes from. With nothing named, it is the two live feeds.
 *
 * @param folder holds jhu/, pcm-dpc/ or both, laid out as upstream
 * @param jhu a URL or a folder, which takes the place of the one in {@code folder}
 * @param dpc likewise
 * @param timeout for one download
 */
public record Sources(
        @Nullable Path folder,
        @Nullable String jhu,
        @Nullable String dpc,
        List<String> csv,
        boolean usCounties,
        ReadOptions options,
        Duration timeout) {

    public boolean isLive() {
        return folder == null && jhu == null && dpc == null && csv.isEmpty();
    }

    /** The feeds, which report the rows that they skip to {@code warnings}. Nothing is read yet. */
    public List<Feed> feeds(Consumer<String> warnings) {
        return feeds(warnings, null);
    }

    /** The same, with Italy's doses from a file, a folder or a URL, if one is given. */
    public List<Feed> feeds(Consumer<String> warnings, @Nullable String doses) {
        if (folder != null && inFolder("jhu") == null && inFolder("pcm-dpc") == null) {
            throw new UserError(folder
                    + (Files.isDirectory(folder)
                            ? ": the folder holds neither jhu/ nor pcm-dpc/"
                            : ": there is no such folder"));
        }
        List<Feed> feeds = new ArrayList<>();
        String jhuRoot = isLive() ? JhuFeeds.LIVE : jhu != null ? jhu : inFolder("jhu");
        if (jhuRoot != null) {
            JhuFeeds files = new JhuFeeds(Location.of(jhuRoot, timeout), options, warnings);
            feeds.add(files.global());
            if (usCounties) {
                feeds.add(files.usCounties());
            }
        }
        String dpcRoot = isLive() ? DpcFeeds.LIVE : dpc != null ? dpc : inFolder("pcm-dpc");
        if (dpcRoot != null) {
            DpcFeeds files = new DpcFeeds(Location.of(dpcRoot, timeout), options, warnings);
            feeds.addAll(
                    doses == null
                            ? List.of(files.national(), files.regional())
                            : files.withDoses(Location.of(doses, timeout)));
        }
        csv.stream().distinct().forEach(file -> feeds.add(OwnCsv.feed(Location.of(file, timeout), options, warnings)));
        return feeds;
    }

    private @Nullable String inFolder(String name) {
        return folder != null && Files.isDirectory(folder.resolve(name))
                ? folder.resolve(name).toString()
                : null;
    }
}
