package io.epistream.service.stream;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.epistream.model.track.Tracker;
import io.epistream.schemas.Cluster;
import io.epistream.schemas.Topic;
import io.epistream.schemas.avro.Alert;
import io.epistream.schemas.avro.DayReport;
import io.epistream.schemas.avro.DeadLetter;
import io.epistream.schemas.avro.Estimate;
import io.epistream.schemas.avro.Observations;
import io.epistream.schemas.avro.Projection;
import io.epistream.schemas.avro.PullMark;
import io.epistream.schemas.avro.Status;
import io.epistream.schemas.avro.Withdrawal;
import io.epistream.schemas.internal.avro.LaterSchemas;
import io.epistream.service.document.Node;
import io.epistream.service.monitor.RegionGauges;
import io.epistream.service.results.StoredResults;
import io.epistream.service.settings.RegionSettings;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.stream.IntStream;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.TestInputTopic;
import org.apache.kafka.streams.TopologyTestDriver;
import org.apache.kafka.streams.state.KeyValueStore;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TopologyTest {
    private static final LocalDate START = LocalDate.of(2021, 5, 3);
    private static final Cluster CLUSTER = new Cluster("unused", "test", 1, (short) 1, Map.of());
    private static final long CURSED_POPULATION = 666;

    private final StoredResults results = new StoredResults();
    private final Map<Topic<?>, List<KeyValue<String, byte[]>>> unread = new HashMap<>();
    private boolean allRouted = true;
    private TopologyTestDriver driver;
    private TopologyTestDriver reader;

    @BeforeEach
    void start(@TempDir Path folder) {
        RegionSettings settings =
                new RegionSettings(List.of(Node.parse("test", "scenarios: [{name: calm, contact: {cut: 50%}}]")
                        .mapping()));
        Step.Model model = (state, news, modelSettings) -> {
            if (Long.valueOf(CURSED_POPULATION).equals(news.population())) {
                throw new ArithmeticException("cursed");
            }
            return Tracker.update(state, news, modelSettings);
        };
        RefitContext refits = RefitContext.of(
                model,
                settings,
                "https://example.org/",
                1,
                LaterSchemas.ANY,
                millis -> allRouted,
                new SimpleMeterRegistry());
        driver = new TopologyTestDriver(ForecasterTopology.build(CLUSTER, refits), stateIn(folder.resolve("refits")));
        reader = new TopologyTestDriver(results.topology(CLUSTER), stateIn(folder.resolve("results")));
        results.load(reader::getKeyValueStore);
    }

    private static Properties stateIn(Path folder) {
        Properties properties = new Properties();
        properties.put(StreamsConfig.STATE_DIR_CONFIG, folder.toString());
        return properties;
    }

    @AfterEach
    void stop() {
        driver.close();
        reader.close();
    }

    /** Cases grow by 5% a day until day 60, and fall as fast from then on. */
    private static Observations news(String region, long population, int from, int to) {
        List<DayReport> days = IntStream.range(from, to)
                .mapToObj(day -> DayReport.newBuilder()
                        .setDate(START.plusDays(day))
                        .setNewCases(Math.round(2000 * Math.exp(-0.05 * Math.abs(day - 60))))
                        .build())
                .toList();
        return new Observations(region, "Atlantis", "csv", population, START.plusDays(to - 1L), days);
    }

    private void send(Observations news) {
        send(news.getRegion(), Topic.OBSERVATIONS.serde().encode(news));
    }

    private void send(String key, byte[] value) {
        input(driver, Topic.OBSERVATIONS).pipeInput(key, value);
        waitFor(Duration.ofSeconds(1));
    }

    private void waitFor(Duration time) {
        driver.advanceWallClockTime(time);
        for (Topic<?> topic : Topic.ALL) {
            List<KeyValue<String, byte[]>> published = driver.createOutputTopic(
                            CLUSTER.nameOf(topic), new StringDeserializer(), new ByteArrayDeserializer())
                    .readKeyValuesToList();
            unread.computeIfAbsent(topic, first -> new ArrayList<>()).addAll(published);
            if (List.of(Topic.ESTIMATES, Topic.FORECASTS, Topic.HISTORY, Topic.ALERTS)
                    .contains(topic)) {
                input(reader, topic).pipeKeyValueList(published);
            }
        }
    }

    private static TestInputTopic<String, byte[]> input(TopologyTestDriver to, Topic<?> topic) {
        return to.createInputTopic(CLUSTER.nameOf(topic), new StringSerializer(), new ByteArraySerializer());
    }

    private <T extends SpecificRecord> List<KeyValue<String, T>> read(Topic<T> topic) {
        return unread.remove(topic).stream()
                .map(record ->
                        KeyValue.pair(record.key, topic.serde().deserializer().deserialize("", record.value)))
                .toList();
    }

    @Test
    void shouldPublishEverythingOnceForAFirstLoadButNoAlerts() {
        send(news("csv.a", 9_000_000, 0, 100));
        Estimate estimate = read(Topic.ESTIMATES).get(0).value;
        assertThat(estimate.getRt()).isBetween(0.5, 0.75);
        assertThat(read(Topic.ALERTS)).isEmpty();
        assertThat(read(Topic.HISTORY))
                .extracting(month -> month.key)
                .containsExactly("csv.a/2021-05", "csv.a/2021-06", "csv.a/2021-07", "csv.a/2021-08");
        List<KeyValue<String, Projection>> projections = read(Topic.PROJECTIONS);
        assertThat(projections)
                .extracting(projection -> projection.key)
                .containsExactly("csv.a/baseline", "csv.a/calm", "csv.a/expected");
        assertThat(projections.get(0).value.getNewCases().getUpper()).hasSize(700);
        assertThat(projections.get(1).value.getTotalCases())
                .isLessThan(projections.get(0).value.getTotalCases());
        assertThat(results.estimates()).containsExactly(estimate);
        assertThat(results.history("csv.a")).hasSize(100);
        assertThat(results.forecast("csv.a").orElseThrow().getWeeks()).hasSize(4);
    }

    @Test
    void shouldRefitFromTheStoredSolutionAndAlertInAReplay() {
        send(news("csv.a", 9_000_000, 0, 50));
        for (int day = 50; day < 90; day++) {
            send(news("csv.a", 9_000_000, day, day + 1));
        }
        assertThat(read(Topic.ESTIMATES))
                .hasSize(41)
                .allMatch(estimate -> estimate.value.getFit().getWarm());
        assertThat(results.alerts())
                .hasSize(2)
                .extracting(Alert::getMessage)
                .anyMatch(
                        message -> message.matches(
                                "Rt in Atlantis fell below 1 on 2021-07-\\d\\d: it is 0\\.\\d\\d \\(90% interval .+ to .+\\), see https://example.org/regions/csv.a"));
    }

    @Test
    void shouldWithdrawProjectionsAndForecastsWhenARegionGoesStale() {
        send(news("csv.a", 9_000_000, 0, 50));
        read(Topic.PROJECTIONS);
        send(new Observations("csv.a", "Atlantis", "csv", null, START.plusDays(80), List.of()));
        assertThat(results.estimate("csv.a").orElseThrow().getStatus()).isEqualTo(Status.STALE);
        assertThat(read(Topic.PROJECTIONS)).hasSize(3).allMatch(projection -> projection.value == null);
        assertThat(results.forecast("csv.a")).isEmpty();
    }

    @Test
    void shouldDropWithdrawnDaysAndRegionsFromTheResultsAndTheGauges() {
        SimpleMeterRegistry meters = new SimpleMeterRegistry();
        results.subscribe(new RegionGauges(results, region -> true, meters, Clock.systemUTC()));
        send(news("csv.a", 9_000_000, 0, 50));
        for (int day = 50; day < 75; day++) {
            send(news("csv.a", 9_000_000, day, day + 1));
        }
        assertThat(results.alerts()).isNotEmpty();
        Estimate latest = results.estimate("csv.a").orElseThrow();

        publish(Estimate.newBuilder(latest)
                .setDate(START.plusDays(55))
                .setR0(null)
                .build());
        assertThat(results.alerts()).isEmpty();
        assertThat(meters.get("epistream.r0").gauge().value()).isNaN();

        publish(Estimate.newBuilder(latest).setWithdrawn(true).build());
        assertThat(results.estimates()).isEmpty();
        assertThat(results.alerts()).isEmpty();
        assertThat(meters.getMeters()).isEmpty();

        publish(latest);
        assertThat(meters.get("epistream.rt").gauge().value()).isEqualTo(latest.getRt());
    }

    private void publish(Estimate estimate) {
        input(reader, Topic.ESTIMATES)
                .pipeInput(estimate.getRegion(), Topic.ESTIMATES.serde().encode(estimate));
    }

    @Test
    void shouldHoldARegionsNewsWhileItsStateIsFromALaterRelease() {
        send(news("csv.a", 9_000_000, 0, 50));
        KeyValueStore<String, byte[]> store = driver.getKeyValueStore(ForecasterTopology.REGIONS);
        byte[] head = store.get(StoredRegion.HEADS + "csv.a");
        head[2]++;
        store.put(StoredRegion.HEADS + "csv.a", head);

        send(news("csv.a", 9_000_000, 50, 51));
        send(news("csv.b", 9_000_000, 0, 50));

        assertThat(read(Topic.DEAD_LETTERS)).isEmpty();
        assertThat(read(Topic.LATEST_ESTIMATES))
                .extracting(estimate -> estimate.key)
                .containsExactly("csv.a", "csv.b");
        assertThat(Message.ROUTED.decode(store.get("held-news/csv.a/1")).getSourceDate())
                .isEqualTo(START.plusDays(50));
    }

    private static Observations inPull(Observations record, int records) {
        record.setPull(new PullMark(1L, records, "towns", null));
        return record;
    }

    @Test
    void shouldWaitForTheRestOfAPullOnlyWhileItMayStillBeOnItsWay() {
        allRouted = false;
        send(inPull(news("csv.a", 9_000_000, 0, 50), 2));
        waitFor(Duration.ofHours(1));
        assertThat(results.estimates()).isEmpty();

        allRouted = true;
        waitFor(Duration.ofSeconds(1));
        assertThat(results.estimates()).hasSize(1);
    }

    @Test
    void shouldPoolAnotherProgramsRecordsAndGiveHiddenRegionsNoResults() {
        allRouted = false;
        for (int region = 0; region < 6; region++) {
            Observations record = news("csv.r" + region, 9_000_000, 0, 97);
            record.setHidden(region > 0);
            send(record);
        }
        allRouted = true;
        waitFor(Duration.ofSeconds(1));

        assertThat(read(Topic.ESTIMATES)).extracting(estimate -> estimate.key).containsExactly("csv.r0");
        assertThat(results.forecast("csv.r0").orElseThrow().getWeights())
                .anyMatch(weight -> weight.getMember().equals("pooled"));
    }

    @Test
    void shouldTakeADayWithoutCountsAndACorrectionUnderAnotherSourcesName() {
        allRouted = false;
        IntStream.range(0, 6).forEach(region -> send(news("csv.r" + region, 9_000_000, 0, 97)));
        allRouted = true;
        waitFor(Duration.ofSeconds(1));
        Observations correction = news("csv.r0", 9_000_000, 96, 97);
        correction.setSource("manual");
        correction.setDays(List.of(
                DayReport.newBuilder()
                        .setDate(START.plusDays(90))
                        .setNewCases(300L)
                        .build(),
                DayReport.newBuilder().setDate(START.minusDays(200)).build()));

        send(correction);

        assertThat(read(Topic.DEAD_LETTERS)).isEmpty();
        assertThat(results.forecast("csv.r0").orElseThrow().getWeights())
                .anyMatch(weight -> weight.getMember().equals("pooled"));
        assertThat(read(Topic.FORECASTS))
                .as("the others' pooled forecasts follow the correction")
                .hasSize(12);
    }

    @Test
    void shouldStoreASourcesPartOnlyWhenAWeekEndsAndDeleteItWithItsRegion() {
        send(news("csv.a", 9_000_000, 0, 98));
        for (int day = 98; day < 112; day++) {
            send(news("csv.a", 9_000_000, day, day + 1));
        }
        Observations withdrawal = news("csv.a", 9_000_000, 112, 112);
        withdrawal.setWithdrawal(new Withdrawal());
        send(withdrawal);

        List<Boolean> deleted = driver
                .createOutputTopic(
                        driver.producedTopicNames().stream()
                                .filter(name -> name.endsWith("regions-changelog"))
                                .findFirst()
                                .orElseThrow(),
                        new StringDeserializer(),
                        new ByteArrayDeserializer())
                .readKeyValuesToList()
                .stream()
                .filter(entry -> entry.key.equals(StoredRegion.PARTS + "csv.a"))
                .map(entry -> entry.value == null)
                .toList();
        assertThat(deleted)
                .as("the first load, two Saturdays and the withdrawal")
                .containsExactly(false, false, false, true);
    }

    @Test
    void shouldMakeDeadLettersOfWhatCannotBeUsedAndCarryOn() {
        send("csv.a", "not avro at all".getBytes(UTF_8));
        send(null, null);
        send(news("csv.cursed", CURSED_POPULATION, 0, 50));
        send(news("csv.a", 9_000_000, 0, 50));
        List<KeyValue<String, DeadLetter>> letters = read(Topic.DEAD_LETTERS);
        assertThat(letters).extracting(letter -> letter.key).containsExactly("csv.a", null, "csv.cursed");
        assertThat(letters.get(0).value.getValue()).isEqualTo(UTF_8.encode("not avro at all"));
        assertThat(letters.get(2).value.getReason()).contains("cursed");
        assertThat(results.estimates()).extracting(Estimate::getRegion).containsExactly("csv.a");
    }
}
