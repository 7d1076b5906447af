package io.epistream.service.stream;

import io.epistream.model.alert.Measure;
import io.epistream.model.alert.Side;
import io.epistream.model.alert.Watch;
import io.epistream.model.track.MonthPage;
import io.epistream.model.track.RegionHead;
import io.epistream.model.track.RegionState;
import io.epistream.model.track.Update;
import io.epistream.schemas.AvroSerde;
import io.epistream.schemas.avro.StoredHead;
import io.epistream.schemas.avro.StoredPage;
import io.epistream.schemas.avro.StoredWatch;
import io.epistream.service.publish.Days;
import io.epistream.service.publish.Subject;
import java.nio.ByteBuffer;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/** A region's state in the Streams store: its head under head/region, and each month under page/region/yyyy-MM. */
final class StoredRegion implements RegionState {
    static final String HEADS = "head/";

    private static final AvroSerde<StoredHead> HEAD = new AvroSerde<>(StoredHead.class);
    private static final AvroSerde<StoredPage> PAGE = new AvroSerde<>(StoredPage.class);

    private final KeyValueStore<String, byte[]> store;
    private final String region;
    private final @Nullable StoredHead stored;

    StoredRegion(KeyValueStore<String, byte[]> store, String region) {
        this.store = store;
        this.region = region;
        byte[] bytes = store.get(HEADS + region);
        stored = bytes == null ? null : HEAD.decode(bytes);
    }

    @Nullable
    StoredHead stored() {
        return stored;
    }

    @Override
    public @Nullable RegionHead head() {
        if (stored == null) {
            return null;
        }
        Map<Measure, Watch> watches = new EnumMap<>(Measure.class);
        stored.getWatches()
                .forEach((measure, watch) -> watches.put(
                        Measure.valueOf(measure),
                        new Watch(watch.getAbove() ? Side.ABOVE : Side.BELOW, watch.getLastCrossing())));
        return new RegionHead(
                stored.getPopulation(),
                stored.getFirstDate(),
                stored.getLastDate(),
                stored.getSourceDate(),
                stored.getFingerprint(),
                doubles(stored.getSolution()),
                watches);
    }

    @Override
    public @Nullable MonthPage page(YearMonth month) {
        byte[] bytes = store.get(pageKey(month));
        if (bytes == null) {
            return null;
        }
        StoredPage page = PAGE.decode(bytes);
        return new MonthPage(
                month,
                page.getDays().stream().map(Days::toModel).toList(),
                page.getCheckpoints().stream().map(StoredRegion::doubles).toList());
    }

    /** The entries that store an update. Nothing is written yet. */
    Map<String, byte[]> entries(Subject subject, Update update, String scenarioFingerprint, List<String> projected) {
        RegionHead head = update.head();
        Map<String, StoredWatch> watches = new TreeMap<>();
        head.watches()
                .forEach((measure, watch) ->
                        watches.put(measure.name(), new StoredWatch(watch.side() == Side.ABOVE, watch.lastCrossing())));
        Map<String, byte[]> entries = new LinkedHashMap<>();
        entries.put(
                HEADS + region,
                HEAD.encode(new StoredHead(
                        subject.name(),
                        subject.source(),
                        head.population(),
                        head.firstDate(),
                        head.lastDate(),
                        head.sourceDate(),
                        head.fingerprint(),
                        bytes(head.solution()),
                        watches,
                        scenarioFingerprint,
                        projected)));
        for (MonthPage page : update.pages()) {
            entries.put(
                    pageKey(page.month()),
                    PAGE.encode(new StoredPage(
                            page.days().stream().map(Days::toAvro).toList(),
                            page.checkpoints().stream().map(StoredRegion::bytes).toList())));
        }
        return entries;
    }

    private String pageKey(YearMonth month) {
        return "page/" + region + "/" + month;
    }

    private static List<Double> doubles(ByteBuffer bytes) {
        List<Double> values = new ArrayList<>(bytes.remaining() / Double.BYTES);
        for (int at = bytes.position(); at < bytes.limit(); at += Double.BYTES) {
            values.add(bytes.getDouble(at));
        }
        return values;
    }

    private static ByteBuffer bytes(List<Double> values) {
        ByteBuffer bytes = ByteBuffer.allocate(values.size() * Double.BYTES);
        values.forEach(bytes::putDouble);
        return bytes.flip();
    }
}
