package io.epistream.service.stream;

import io.epistream.schemas.avro.StoredHead;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.BiConsumer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.processor.Cancellable;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;

/**
 * Goes once through a task's stored regions, and refits those whose results were made under other settings or by
 * another release. It works a little at a time, so that no transaction runs long and new records are not held up.
 */
final class SettingsReview {
    private static final Duration INTERVAL = Duration.ofMillis(20);
    private static final Duration BUDGET = Duration.ofMillis(100);

    private final ProcessorContext<byte[], byte[]> context;
    private final KeyValueStore<String, byte[]> store;
    private final Refits refits;
    private final BiConsumer<String, StoredHead> refit;
    private final Deque<String> waiting = new ArrayDeque<>();
    private final Cancellable schedule;
    private boolean finished;

    SettingsReview(
            ProcessorContext<byte[], byte[]> context,
            KeyValueStore<String, byte[]> store,
            Refits refits,
            BiConsumer<String, StoredHead> refit) {
        this.context = context;
        this.store = store;
        this.refits = refits;
        this.refit = refit;
        try (KeyValueIterator<String, byte[]> heads = store.prefixScan(StoredRegion.HEADS, new StringSerializer())) {
            heads.forEachRemaining(head -> waiting.add(head.key.substring(StoredRegion.HEADS.length())));
        }
        refits.reviewsUnderWay().incrementAndGet();
        schedule = context.schedule(INTERVAL, PunctuationType.WALL_CLOCK_TIME, now -> carryOn());
    }

    private void carryOn() {
        // Finishing a turn after the last refit means that its commit has been made.
        if (waiting.isEmpty()) {
            finish();
            return;
        }
        long deadline = System.nanoTime() + BUDGET.toNanos();
        while (!waiting.isEmpty() && System.nanoTime() - deadline < 0) {
            String region = waiting.remove();
            StoredHead head = new StoredRegion(store, region).stored();
            if (head != null && !isCurrent(region, head)) {
                refit.accept(region, head);
                context.commit();
            }
        }
    }

    private boolean isCurrent(String region, StoredHead head) {
        return head.getFingerprint().equals(refits.settings().model(region).fingerprint())
                && head.getScenarioFingerprint().equals(refits.settings().scenarioFingerprint(region));
    }

    void finish() {
        if (!finished) {
            finished = true;
            schedule.cancel();
            refits.reviewsUnderWay().decrementAndGet();
        }
    }
}
