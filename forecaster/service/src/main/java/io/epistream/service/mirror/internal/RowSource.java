package io.epistream.service.mirror.internal;

import io.epistream.schemas.Topic;
import io.epistream.service.export.internal.FlatTable;
import java.util.List;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.errors.SerializationException;
import org.jspecify.annotations.Nullable;

/** Turns the records of the result topics into a table's rows. */
interface RowSource {

    List<Topic<?>> topics();

    /**
     * All the rows that belong to a record's key, now that the record has come.
     *
     * @throws SerializationException if the record cannot be read
     */
    Stream<List<@Nullable Object>> rows(Topic<?> topic, String key, byte @Nullable [] value);

    /** Whether rows also depend on earlier records. It then has to {@link #remember} the topics at every start. */
    default boolean isStateful() {
        return false;
    }

    /** Takes in a stored record, before any rows are asked for. */
    default void remember(Topic<?> topic, String key, byte @Nullable [] value) {}

    static RowSource of(FlatTable<?, ?> table) {
        return table.equals(FlatTable.ALERTS) ? new AlertRows() : new LatestRecord<>(table);
    }

    /** Each record replaces the rows of its key's previous one, and a tombstone removes them. */
    record LatestRecord<S extends SpecificRecord>(FlatTable<S, ?> table) implements RowSource {
        @Override
        public List<Topic<?>> topics() {
            return List.of(table.topic());
        }

        @Override
        public Stream<List<@Nullable Object>> rows(Topic<?> topic, String key, byte @Nullable [] value) {
            return value == null
                    ? Stream.empty()
                    : table.rows(table.topic().serde().decode(value));
        }
    }
}
