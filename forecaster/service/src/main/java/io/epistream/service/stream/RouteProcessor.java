package io.epistream.service.stream;

import io.epistream.schemas.ObservationRules;
import io.epistream.schemas.Topic;
import io.epistream.schemas.avro.Observations;
import io.epistream.schemas.avro.RoutedRecord;
import io.epistream.service.publish.internal.Profiles;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import org.apache.commons.lang3.StringUtils;
import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.state.KeyValueStore;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Checks each record of the observations topic, and sends it on under its source's name. */
final class RouteProcessor extends RegionProcessor<byte[]> {
    private static final Logger LOG = LoggerFactory.getLogger(RouteProcessor.class);

    /** Marks a region of which its source's stage has been sent all there is, and holds that source's name. */
    private static final String ROUTED = "routed/";

    private static final int MAX_SOURCE_LENGTH = 200;

    RouteProcessor(String topic, RefitContext refits) {
        super(topic, "held/", refits);
    }

    @Override
    public void init(ProcessorContext<String, Message> context) {
        super.init(context);
        IdleCommit.watch(context);
    }

    @Override
    byte[] bytes(byte[] value) {
        return value;
    }

    @Override
    boolean tryToUse(String region, long offset, byte[] value) {
        Optional<String> later = refits.laterSchemas().ofObservations(region, value);
        if (later.isPresent()) {
            refits.waiting().announce(Topic.OBSERVATIONS, later.get());
            return false;
        }
        Observations record;
        try {
            record = ObservationRules.read(region, value, partition(), refits.partitions());
            Profiles.toModel(record.getProfile(), record.getSource());
        } catch (SerializationException | IllegalArgumentException unusable) {
            deadLetter(region, offset, value, String.valueOf(unusable.getMessage()));
            return true;
        }
        review(region);
        route(record, offset, value);
        return true;
    }

    /** Before anything else about a region that an earlier release stored, its stage is sent what was stored. */
    @Override
    void review(String region) {
        KeyValueStore<String, byte[]> store = task().store();
        if (store.get(ROUTED + region) == null) {
            store.put(ROUTED + region, new byte[0]);
            try {
                EarlierRegion.observations(region, new StoredRegion(store, region))
                        .ifPresent(stored ->
                                route(stored, -1, Topic.OBSERVATIONS.serde().encode(stored)));
            } catch (SerializationException laterOrDamaged) {
                LOG.warn("{}: its state cannot be read: {}", region, laterOrDamaged.getMessage());
            }
        }
    }

    /** A record that stands alone goes to the stage that has its region, whatever source it names. */
    private void route(Observations record, long offset, byte[] value) {
        String known = new String(task().store().get(ROUTED + record.getRegion()), StandardCharsets.UTF_8);
        String source = record.getPull() == null && !known.isEmpty()
                ? known
                : StringUtils.left(record.getSource(), MAX_SOURCE_LENGTH);
        if (!source.equals(known)) {
            task().store().put(ROUTED + record.getRegion(), source.getBytes(StandardCharsets.UTF_8));
        }
        Message.onward(
                        source,
                        new RoutedRecord(
                                record.getRegion(),
                                offset,
                                ByteBuffer.wrap(value),
                                record.getSourceDate(),
                                record.getPull(),
                                null,
                                false))
                .send(task().context());
    }
}
