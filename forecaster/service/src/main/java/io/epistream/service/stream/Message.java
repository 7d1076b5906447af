package io.epistream.service.stream;

import io.epistream.schemas.AvroSerde;
import io.epistream.schemas.Topic;
import io.epistream.schemas.avro.RoutedRecord;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;

/**
 * What a processor sends on.
 *
 * @param topic null for the topology's next stage
 * @param value null withdraws the key's earlier record
 */
@SuppressWarnings("ArrayRecordComponent") // never compared or printed
record Message(@Nullable Topic<?> topic, @Nullable String key, byte @Nullable [] value) {
    static final AvroSerde<RoutedRecord> ROUTED = new AvroSerde<>(RoutedRecord.class);

    /** A message is written as its value alone. */
    static final Serde<Message> SERDE = Serdes.serdeFrom(
            (topic, message) -> message == null ? null : message.value,
            (topic, bytes) -> new Message(null, null, bytes));

    static Message onward(String key, RoutedRecord record) {
        return new Message(null, key, ROUTED.encode(record));
    }

    /** Records carry the time of writing: an input's own could be old enough for the dead letters to expire at once. */
    void send(ProcessorContext<String, Message> context) {
        context.forward(new Record<>(key, this, context.currentSystemTimeMs()));
    }
}
