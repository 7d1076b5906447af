package io.epistream.service.stream;

import io.epistream.model.track.internal.SourcePart;
import io.epistream.model.track.internal.source.SourceRegion;
import io.epistream.schemas.Topic;
import io.epistream.schemas.avro.Observations;
import io.epistream.schemas.avro.RoutedRecord;
import io.epistream.service.publish.Days;
import io.epistream.service.publish.internal.SourceReports;
import java.nio.ByteBuffer;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.zip.CRC32C;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.utils.Utils;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Takes one pull into its source's state, and makes the messages that pass each region its part. */
final class SourceStep {
    private static final Logger LOG = LoggerFactory.getLogger(SourceStep.class);

    private final StoredSource source;
    private final List<RoutedRecord> shown = new ArrayList<>();
    private final Map<String, StoredSource.Member> changed = new TreeMap<>();

    private boolean anyReport;

    SourceStep(StoredSource source) {
        this.source = source;
    }

    /** A record that cannot be used is passed on all the same, and its region's refit makes it a dead letter. */
    void merge(RoutedRecord routed) {
        String id = routed.getRegion();
        try {
            Observations record = Topic.OBSERVATIONS.serde().decode(Utils.toArray(routed.getObservations()));
            SourceRegion region =
                    source.state.merge(id, SourceReports.of(record, Days.news(record, record.getSourceDate())));
            StoredSource.Member member = source.members.computeIfAbsent(id, first -> new StoredSource.Member(region));
            member.name = record.getName();
            // A withdrawal reaches a region that once had results, but does not show it again.
            member.hidden = record.getHidden()
                    || (member.hidden && (record.getWithdrawal() != null || record.getSourceDateCorrected()));
            anyReport |= routed.getOffset() >= 0 && !record.getDays().isEmpty();
            changed.put(id, member);
            if (region.isEmpty()) {
                source.members.remove(id);
                source.store(id, member);
                changed.remove(id);
            }
            if (record.getHidden()) {
                return;
            }
        } catch (KafkaException notTheRecordsFault) {
            throw notTheRecordsFault;
        } catch (RuntimeException unusable) {
            LOG.debug("{}: a record is left out of its source", id, unusable);
        }
        shown.add(routed);
    }

    /** Stores the regions, and sends their records on. One without a record gets one if its part has changed. */
    void finish(Consumer<Message> onward) {
        Map<String, ByteBuffer> encoded = new HashMap<>();
        parts().forEach((id, part) -> {
            StoredSource.Member member = Objects.requireNonNull(source.members.get(id));
            if (member.hidden) {
                return;
            }
            member.part = member.part.with(part);
            byte[] bytes = member.part.bytes();
            encoded.put(id, ByteBuffer.wrap(bytes));
            CRC32C checksum = new CRC32C();
            checksum.update(bytes);
            if (checksum.getValue() != member.sentPart && changed.putIfAbsent(id, member) == null) {
                shown.add(withoutDays(id, member));
            }
            member.sentPart = checksum.getValue();
        });
        changed.forEach(source::store);
        for (RoutedRecord routed : shown) {
            routed.setPart(encoded.get(routed.getRegion()));
            routed.setSilent(!anyReport);
            onward.accept(Message.onward(routed.getRegion(), routed));
        }
    }

    private Map<String, SourcePart> parts() {
        try {
            return source.state.parts(false);
        } catch (RuntimeException e) {
            LOG.error("{}: nowcasting and pooling failed, so each region is refitted by itself", source.source, e);
            return Map.of();
        }
    }

    private RoutedRecord withoutDays(String id, StoredSource.Member member) {
        LocalDate sourceDate = member.region.head().sourceDate();
        Observations none = new Observations(id, member.name, source.source, null, sourceDate, List.of());
        return new RoutedRecord(
                id, -1L, ByteBuffer.wrap(Topic.OBSERVATIONS.serde().encode(none)), sourceDate, null, null, false);
    }
}
