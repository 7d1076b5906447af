package io.epistream.ingest.poll;

import io.epistream.schemas.RegionPatterns;
import java.time.Duration;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * What to send of the feeds, and when.
 *
 * @param until nothing that became known after this date is sent
 * @param replayFrom the days before it go as one record, and each day from it on as a record of its own
 * @param replayPace the pause after each day of a replay
 * @param interval between two pulls of a feed
 * @param once whether to stop after the first pull
 */
public record PollSettings(
        RegionPatterns regions,
        LocalDate until,
        @Nullable LocalDate replayFrom,
        Duration replayPace,
        Duration interval,
        boolean once) {}
