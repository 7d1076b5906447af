package io.epistream.cli.serve;

import io.epistream.ingest.feed.Feed;
import io.epistream.ingest.poll.PollSettings;
import java.util.List;

/** What an ingest is to poll, and how. */
public record Feeds(List<Feed> feeds, PollSettings settings) {}
