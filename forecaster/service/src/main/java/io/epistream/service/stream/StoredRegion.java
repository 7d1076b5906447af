package io.epistream.service.stream;

import io.epistream.model.alert.Measure;
import io.epistream.model.alert.Side;
import io.epistream.model.alert.Watch;
import io.epistream.model.estimate.internal.window.WarmStart;
import io.epistream.model.series.Cadence;
import io.epistream.model.series.Signal;
import io.epistream.model.series.internal.DayColumns;
import io.epistream.model.track.MonthPage;
import io.epistream.model.track.RegionHead;
import io.epistream.model.track.RegionState;
import io.epistream.model.track.Update;
import io.epistream.model.track.internal.ForecastRecords;
import io.epistream.model.track.internal.SeriesState;
import io.epistream.model.track.internal.SourcePart;
import io.epistream.schemas.AvroSerde;
import io.epistream.schemas.avro.DayReport;
import io.epistream.schemas.avro.SourceProfile;
import io.epistream.schemas.avro.StoredFit;
import io.epistream.schemas.avro.StoredHead;
import io.epistream.schemas.avro.StoredPage;
import io.epistream.schemas.avro.StoredSeries;
import io.epistream.schemas.avro.StoredStart;
import io.epistream.schemas.avro.StoredWatch;
import io.epistream.service.publish.Subject;
import io.epistream.service.publish.internal.DayRecords;
import io.epistream.service.publish.internal.Profiles;
import io.epistream.service.stream.internal.WeeklyFits;
import java.nio.ByteBuffer;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/**
 * A region's state in the Streams store: its head under head/region, its source's part under part/region, and each month
 * under page/region/yyyy-MM.
 */
final class StoredRegion implements RegionState {
    static final String HEADS = "head/";
    static final String PARTS = "part/";

    private static final AvroSerde<StoredHead> HEAD = new AvroSerde<>(StoredHead.class);
    private static final AvroSerde<StoredPage> PAGE = new AvroSerde<>(StoredPage.class);

    private final KeyValueStore<String, byte[]> store;
    private final DecodedRegion decoded;
    private final String region;
    private final @Nullable StoredHead stored;

    /** A region of which nothing is in memory. */
    StoredRegion(KeyValueStore<String, byte[]> store, String region) {
        this(store, new DecodedRegion(), region);
    }

    /** A region that keeps what it reads in {@code decoded}. */
    StoredRegion(KeyValueStore<String, byte[]> store, DecodedRegion decoded, String region) {
        this.store = store;
        this.decoded = decoded;
        this.region = region;
        byte[] bytes = store.get(HEADS + region);
        stored = bytes == null ? null : HEAD.decode(bytes);
    }

    /** The ids of a store's regions. */
    static List<String> all(KeyValueStore<String, byte[]> store) {
        List<String> regions = new ArrayList<>();
        try (KeyValueIterator<String, byte[]> heads = store.prefixScan(HEADS, new StringSerializer())) {
            heads.forEachRemaining(head -> regions.add(head.key.substring(HEADS.length())));
        }
        return regions;
    }

    @Nullable
    StoredHead stored() {
        return stored;
    }

    /** Whether an earlier release wrote its head, so that its source's stage has yet to hear of it. */
    static boolean predatesStage(StoredHead head) {
        StoredSeries series = head.getSeries();
        return series == null || series.getPart() == null;
    }

    /** What is stored for the months from one to another inclusive. */
    List<DayReport> days(YearMonth first, YearMonth last) {
        List<DayReport> days = new ArrayList<>();
        for (YearMonth month = first; !month.isAfter(last); month = month.plusMonths(1)) {
            byte[] bytes = store.get(pageKey(month));
            days.addAll(bytes == null ? List.of() : PAGE.decode(bytes).getDays());
        }
        return days;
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
        StoredStart start = stored.getStart();
        StoredSeries series = stored.getSeries();
        return new RegionHead(
                stored.getPopulation(),
                stored.getFirstDate(),
                stored.getLastDate(),
                stored.getSourceDate(),
                stored.getFingerprint(),
                start == null
                        ? List.of()
                        : new WarmStart(start.getOpening(), start.getLogContact(), start.getLogExposed()).toList(),
                watches,
                series == null
                        ? new SeriesState(
                                Signal.CASES,
                                Cadence.DAILY,
                                Profiles.toModel((SourceProfile) null, stored.getSource()),
                                SourcePart.NONE)
                        : Profiles.toModel(series, stored.getSource(), part().part()));
    }

    /** What its source last said. */
    EncodedPart part() {
        if (decoded.part == null) {
            byte[] bytes = store.get(PARTS + region);
            decoded.part = bytes == null ? EncodedPart.NONE : EncodedPart.NONE.with(bytes);
        }
        return decoded.part;
    }

    @Override
    public @Nullable MonthPage page(YearMonth month) {
        return decoded.pages.computeIfAbsent(month, this::read);
    }

    @Override
    public ForecastRecords forecastRecords() {
        return decoded.records;
    }

    private @Nullable MonthPage read(YearMonth month) {
        byte[] bytes = store.get(pageKey(month));
        return bytes == null ? null : toModel(month, PAGE.decode(bytes));
    }

    private static MonthPage toModel(YearMonth month, StoredPage page) {
        List<StoredFit> fits = page.getFits();
        return new MonthPage(
                month,
                DayRecords.toColumns(month, page.getDays()).days(),
                List.of(),
                fits == null
                        ? List.of()
                        : fits.stream().map(WeeklyFits::toModel).toList());
    }

    /** The entries that store an update; one without a value deletes its key. Nothing is written yet. */
    Map<String, byte @Nullable []> entries(
            Subject subject, Update update, String scenarioFingerprint, List<String> projected) {
        Map<String, byte @Nullable []> entries = new LinkedHashMap<>();
        entries.put(
                HEADS + region,
                update.withdrawn()
                        ? null
                        : HEAD.encode(toAvro(subject, update.head(), scenarioFingerprint, projected)));
        SeriesState series = update.head().series();
        if (update.withdrawn() || series == null || !series.part().equals(part().part())) {
            entries.put(
                    PARTS + region,
                    update.withdrawn() || series == null
                            ? null
                            : part().with(series.part()).bytes());
            decoded.part = null;
        }
        for (MonthPage page : update.pages()) {
            StoredPage record = new StoredPage(
                    DayRecords.toAvro(DayColumns.of(page.month(), page.days())),
                    List.of(),
                    page.fits().stream().map(WeeklyFits::toAvro).toList());
            entries.put(
                    pageKey(page.month()),
                    record.getDays().isEmpty() && page.fits().isEmpty() ? null : PAGE.encode(record));
        }
        return entries;
    }

    private static StoredHead toAvro(
            Subject subject, RegionHead head, String scenarioFingerprint, List<String> projected) {
        Map<String, StoredWatch> watches = new TreeMap<>();
        head.watches()
                .forEach((measure, watch) ->
                        watches.put(measure.name(), new StoredWatch(watch.side() == Side.ABOVE, watch.lastCrossing())));
        WarmStart start = WarmStart.fromList(head.solution());
        SeriesState series = head.series();
        return new StoredHead(
                subject.name(),
                subject.source(),
                head.population(),
                head.firstDate(),
                head.lastDate(),
                head.sourceDate(),
                head.fingerprint(),
                ByteBuffer.allocate(0),
                watches,
                scenarioFingerprint,
                projected,
                start == null ? null : new StoredStart(start.opening(), start.logContact(), start.logExposed()),
                series == null ? null : Profiles.toAvro(series));
    }

    private String pageKey(YearMonth month) {
        return "page/" + region + "/" + month;
    }
}
