package io.epistream.service.stream;

import io.epistream.model.track.News;
import io.epistream.model.track.Update;
import io.epistream.schemas.Topic;
import io.epistream.schemas.avro.Observations;
import io.epistream.schemas.avro.RoutedRecord;
import io.epistream.schemas.avro.StoredHead;
import io.epistream.service.publish.Days;
import io.epistream.service.publish.Subject;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;
import org.apache.avro.message.MissingSchemaException;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.common.utils.Utils;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The thin shell around the model: reads a record, takes one {@link Step}, and stores and forwards what it gave. */
final class RefitProcessor extends RegionProcessor<Message> {
    private static final Logger LOG = LoggerFactory.getLogger(RefitProcessor.class);

    /** After a refit this slow, a commit is asked for at once, so that many cannot pile up in one transaction. */
    private static final Duration HEAVY = Duration.ofMillis(500);

    /** All tasks together may take a quarter of the heap. A task whose transaction fails is closed, which drops its own. */
    private final DecodedRegions decoded;

    private record Refitted(Step step, Update update, DecodedRegion decoded) {}

    RefitProcessor(String topic, RefitContext refits) {
        super(topic, "held-news/", refits);
        decoded = new DecodedRegions(Runtime.getRuntime().maxMemory() / 4 / refits.partitions());
    }

    @Override
    public void close() {
        super.close();
        decoded.clear();
    }

    @Override
    byte @Nullable [] bytes(Message message) {
        return message.value();
    }

    @Override
    boolean tryToUse(String region, long offset, byte[] value) {
        long origin = -1;
        byte[] observations = value;
        Refitted refitted;
        boolean silent;
        try {
            RoutedRecord routed = Message.ROUTED.decode(value);
            origin = routed.getOffset();
            silent = routed.getSilent();
            observations = Utils.toArray(routed.getObservations());
            Observations record = Topic.OBSERVATIONS.serde().decode(observations);
            refitted = refit(
                    new Subject(region, record.getName(), record.getSource()),
                    Days.news(record, record.getSourceDate()),
                    routed.getPart());
        } catch (SerializationException | IllegalArgumentException unusable) {
            if (unusable.getCause() instanceof MissingSchemaException) {
                LOG.warn("{}: its state or its news is from a later release; its observations wait for one", region);
                return false;
            }
            deadLetter(region, origin, observations, String.valueOf(unusable.getMessage()));
            return true;
        } catch (KafkaException notTheRecordsFault) {
            throw notTheRecordsFault;
        } catch (RuntimeException e) {
            LOG.error("{}: the refit failed", region, e);
            deadLetter(region, origin, observations, "the refit failed: " + e);
            return true;
        }
        refitted.step.messages.removeIf(message -> silent && Topic.ALERTS.equals(message.topic()));
        apply(region, refitted);
        return true;
    }

    /** Refits a region whose results were made under other settings, or by another release. */
    @Override
    void review(String region) {
        Refitted refitted;
        try {
            StoredHead head = new StoredRegion(task().store(), region).stored();
            // One from before the source's stage is refitted when that has sent it its part.
            if (head == null || StoredRegion.predatesStage(head) || isCurrent(region, head)) {
                return;
            }
            refitted = refit(
                    new Subject(region, head.getName(), head.getSource()),
                    new News(null, head.getSourceDate(), head.getSourceDate(), List.of()),
                    null);
        } catch (SerializationException laterOrDamaged) {
            LOG.error("{}: its state cannot be read, so its results stay: {}", region, laterOrDamaged.getMessage());
            return;
        } catch (KafkaException notTheRegionsFault) {
            throw notTheRegionsFault;
        } catch (RuntimeException e) {
            LOG.error("{}: the refit with the new settings failed; its results stay as they were", region, e);
            return;
        }
        apply(region, refitted);
    }

    private boolean isCurrent(String region, StoredHead head) {
        return head.getFingerprint().equals(refits.settings().model(region).fingerprint())
                && head.getScenarioFingerprint().equals(refits.settings().scenarioFingerprint(region));
    }

    private Refitted refit(Subject subject, News news, @Nullable ByteBuffer part) {
        long started = System.nanoTime();
        DecodedRegion kept = decoded.get(subject.region());
        StoredRegion region = new StoredRegion(task().store(), kept, subject.region());
        Update update = refits.model()
                .update(
                        region,
                        part == null
                                ? news
                                : news.with(
                                        region.part().with(Utils.toArray(part)).part()),
                        refits.settings().model(subject.region()));
        Step step = new Step(region, subject, update, refits.settings(), refits.publicUrl());
        Duration took = Duration.ofNanos(System.nanoTime() - started);
        refits.duration().record(took);
        if (took.compareTo(HEAVY) > 0) {
            task().context().commit();
        }
        return new Refitted(step, update, kept);
    }

    private void apply(String region, Refitted refitted) {
        refitted.step.store(task().store());
        decoded.put(region, refitted.decoded, refitted.update);
        for (Message message : refitted.step.messages) {
            message.send(task().context());
            if (Topic.ESTIMATES.equals(message.topic())) {
                new Message(Topic.LATEST_ESTIMATES, message.key(), message.value()).send(task().context());
            }
        }
    }
}
