package io.epistream.cli.offline;

import io.epistream.cli.console.Console;
import io.epistream.cli.console.FeedReport;
import io.epistream.cli.options.Settings;
import io.epistream.cli.options.SourceOptions;
import io.epistream.ingest.feed.Feed;
import io.epistream.ingest.feed.Owners;
import io.epistream.ingest.feed.Pull;
import io.epistream.ingest.feed.Region;
import io.epistream.model.track.internal.SourcePart;
import io.epistream.schemas.UserError;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import picocli.CommandLine.ExitCode;

/**
 * The sources, read once, for the commands that need no Kafka.
 *
 * @param regions those asked for, in order of id
 * @param exitCode failure if any feed could not be read, although the others are used
 */
public record Inputs(List<Input> regions, LocalDate until, int exitCode) {

    /** A region, and the feed that it is part of. */
    public record Input(Pull pull, Region region, SourceReplay source) {
        /** @deprecated use {@link #of}, whose regions share their feed's nowcast and pooling */
        @Deprecated
        @SuppressWarnings("InlineMeSuggester")
        public Input(Pull pull, Region region) {
            this(pull, region, new SourceReplay(pull, region.id()::equals));
        }

        /** Each of a feed's regions, of which only those that are {@code shown} may be replayed. */
        public static List<Input> of(Pull pull, Predicate<String> shown) {
            SourceReplay source = new SourceReplay(pull, shown);
            return pull.regions().stream()
                    .map(region -> new Input(pull, region, source))
                    .toList();
        }

        SourcePart part(LocalDate knownOn, boolean estimateOnly) {
            return source.partOf(region.id(), knownOn, estimateOnly);
        }
    }

    public static Inputs read(SourceOptions options, Settings settings, Console console) {
        List<Feed> feeds = options.feeds(note -> console.note("note: " + note), console::warning);
        List<Input> all = new ArrayList<>();
        Owners owners = new Owners();
        List<UserError> failures = new ArrayList<>();
        for (Feed feed : feeds) {
            try {
                all.addAll(Input.of(owners.claim(feed, feed.pull()), options.regions()));
            } catch (UserError e) {
                failures.add(e);
            }
        }
        // One unusable file of the user's own needs no advice on other sources.
        if (failures.size() == 1
                && feeds.size() == 1
                && !options.sources().csv().isEmpty()) {
            throw failures.get(0);
        }
        failures.forEach(failure -> console.error(String.valueOf(failure.getMessage())));
        if (failures.size() == feeds.size()) {
            throw FeedReport.nothingRead();
        }
        List<String> ids = all.stream().map(input -> input.region.id()).toList();
        FeedReport.checkRegions(options.regions(), ids, console);
        FeedReport.checkSettings(settings.regions(), ids, console);
        LocalDate until = options.until();
        var wanted = options.regions();
        List<Input> regions = all.stream()
                .filter(input -> wanted.test(input.region.id())
                        && input.region.knownOn(until).lastDate(until) != null)
                .sorted(Comparator.comparing(input -> input.region.id()))
                .toList();
        if (regions.isEmpty()) {
            throw new UserError("there is no data on or before " + until);
        }
        return new Inputs(regions, until, failures.isEmpty() ? ExitCode.OK : ExitCode.SOFTWARE);
    }
}
