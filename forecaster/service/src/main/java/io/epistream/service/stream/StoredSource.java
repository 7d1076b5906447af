package io.epistream.service.stream;

import io.epistream.model.series.Count;
import io.epistream.model.series.ReportedDay;
import io.epistream.model.series.internal.DayColumns;
import io.epistream.model.source.internal.nowcast.Publication;
import io.epistream.model.track.internal.source.SourceRegion;
import io.epistream.model.track.internal.source.SourceState;
import io.epistream.schemas.AvroSerde;
import io.epistream.schemas.avro.DayReport;
import io.epistream.schemas.avro.RoutedRecord;
import io.epistream.schemas.avro.StoredColumns;
import io.epistream.schemas.avro.StoredMember;
import io.epistream.schemas.avro.Vintage;
import io.epistream.service.publish.Days;
import io.epistream.service.publish.internal.Profiles;
import io.epistream.service.publish.internal.SourceReports;
import java.net.URLEncoder;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.commons.lang3.StringUtils;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;

/**
 * A source's state in the Streams store: each region under member/, its days under days/, and the records that wait
 * under waiting/. All of it is also kept decoded. That is safe, since Streams closes a task whose transaction fails.
 */
final class StoredSource {
    static final String WAITING = "waiting/";

    private static final AvroSerde<StoredMember> MEMBER = new AvroSerde<>(StoredMember.class);
    private static final AvroSerde<StoredColumns> COLUMNS = new AvroSerde<>(StoredColumns.class);

    final String source;
    final SourceState state = new SourceState();
    final PullQueue queue;
    final Map<String, Member> members = new HashMap<>();

    private final KeyValueStore<String, byte[]> store;
    private final String name;

    /** A region, and what the stream needs to know of it beyond the model. */
    static final class Member {
        final SourceRegion region;
        String name = "";
        boolean hidden;

        /** A checksum of the part that it was last sent. */
        long sentPart;

        EncodedPart part = EncodedPart.NONE;

        Member(SourceRegion region) {
            this.region = region;
        }
    }

    /** Reads the source. A {@link SerializationException} says that a later release wrote some of it. */
    StoredSource(KeyValueStore<String, byte[]> store, String source, long millis) {
        this.store = store;
        this.source = source;
        name = keyOf(source);
        byte[] lastPull = store.get("pull/" + name);
        queue = new PullQueue(lastPull == null ? 0 : ByteBuffer.wrap(lastPull).getLong());
        scan(WAITING, (arrival, value) -> {
            RoutedRecord record = Message.ROUTED.decode(value);
            queue.restore(Long.parseLong(arrival), record, millis);
        });
        scan("member/", (id, value) -> restore(id, MEMBER.decode(value)));
        scan("days/", (key, value) -> {
            int slash = key.indexOf('/');
            fill(
                    Objects.requireNonNull(members.get(key.substring(0, slash)))
                            .region
                            .days()
                            .page(Integer.parseInt(key.substring(slash + 1))),
                    COLUMNS.decode(value));
        });
    }

    /** Another program's source may have any name. */
    static String keyOf(String source) {
        return URLEncoder.encode(source, StandardCharsets.UTF_8) + "/";
    }

    /** The digits are padded, so that the store's order is that of arrival. */
    static String waitingKey(String source, long arrival) {
        return WAITING + keyOf(source) + StringUtils.leftPad(Long.toString(arrival), 19, '0');
    }

    private void scan(String kind, BiConsumer<String, byte[]> reader) {
        String prefix = kind + name;
        try (KeyValueIterator<String, byte[]> entries = store.prefixScan(prefix, new StringSerializer())) {
            entries.forEachRemaining(entry -> reader.accept(entry.key.substring(prefix.length()), entry.value));
        }
    }

    private void restore(String id, StoredMember stored) {
        List<Publication> publications = new ArrayList<>(SourceReports.publications(stored.getRevised()));
        stored.getUnrevised()
                .forEach(day -> publications.add(new Publication(LocalDate.ofEpochDay(day), 1, new float[0])));
        Member member = new Member(new SourceRegion(
                new SourceRegion.Head(
                        stored.getPanel(),
                        stored.getSourceDate(),
                        stored.getTableEnd(),
                        Profiles.toModel(stored.getProfile(), source)),
                publications));
        member.name = stored.getName();
        member.hidden = stored.getHidden();
        member.sentPart = stored.getSentPart();
        members.put(id, member);
        state.restore(id, member.region);
    }

    void storeLastPull() {
        store.put(
                "pull/" + name,
                ByteBuffer.allocate(Long.BYTES).putLong(queue.lastPull()).array());
    }

    /** Writes a region and its changed days, or deletes it if it has no days. */
    void store(String id, Member member) {
        SourceRegion region = member.region;
        region.days()
                .flush((number, page) -> store.put(
                        "days/" + name + id + "/" + number, page == null ? null : COLUMNS.encode(toAvro(page))));
        store.put("member/" + name + id, region.isEmpty() ? null : MEMBER.encode(toAvro(member)));
    }

    private static StoredMember toAvro(Member member) {
        List<Integer> unrevised = new ArrayList<>();
        List<Vintage> revised = new ArrayList<>();
        for (Publication one : member.region.publications()) {
            if (one.counts().length == 0) {
                unrevised.add((int) one.sourceDate().toEpochDay());
            } else {
                revised.add(new Vintage(
                        one.sourceDate(), one.step(), List.of(ArrayUtils.toObject(one.counts())), List.of()));
            }
        }
        SourceRegion.Head head = member.region.head();
        return new StoredMember(
                member.name,
                member.hidden,
                member.sentPart,
                head.panel(),
                head.sourceDate(),
                head.tableEnd(),
                Profiles.toAvro(head.traits()),
                unrevised,
                revised);
    }

    private static StoredColumns toAvro(DayColumns page) {
        Map<String, ByteBuffer> columns = new TreeMap<>();
        page.columns().forEach((count, values) -> {
            ByteBuffer bytes = ByteBuffer.allocate(values.length * Double.BYTES);
            bytes.asDoubleBuffer().put(values);
            columns.put(count.name(), bytes);
        });
        List<DayReport> samples = new ArrayList<>();
        page.samples().forEach((date, taken) -> samples.add(Days.toAvro(new ReportedDay(date, Map.of(), taken))));
        return new StoredColumns(columns, samples);
    }

    private static void fill(DayColumns page, StoredColumns stored) {
        stored.getColumns().forEach((count, bytes) -> bytes.asDoubleBuffer().get(page.column(Count.valueOf(count))));
        stored.getSamples().forEach(day -> page.merge(Days.toModel(day)));
    }
}
