package io.epistream.service.mirror.internal;

import java.time.Instant;
import java.util.Optional;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.jspecify.annotations.Nullable;

/**
 * What a mirror commits beside each offset, once it is filled. An offset without it is of a fill under way.
 *
 * @param layout a fingerprint of the topics' ids, the columns and the chosen regions
 * @param encoding the registry's ids for the schemas
 * @param caughtUp when the mirror last had nothing left to read
 */
record MirrorPosition(String layout, String encoding, Instant caughtUp) {

    static Optional<MirrorPosition> of(@Nullable OffsetAndMetadata committed) {
        String[] parts =
                committed == null ? new String[0] : committed.metadata().split(" ", -1);
        return parts.length == 3 && parts[2].matches("\\d{1,12}")
                ? Optional.of(new MirrorPosition(parts[0], parts[1], Instant.ofEpochSecond(Long.parseLong(parts[2]))))
                : Optional.empty();
    }

    String metadata() {
        return layout + " " + encoding + " " + caughtUp.getEpochSecond();
    }
}
