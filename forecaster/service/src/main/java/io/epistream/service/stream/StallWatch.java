package io.epistream.service.stream;

import io.epistream.schemas.Pause;
import java.time.Duration;
import java.util.function.BooleanSupplier;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.processor.StateRestoreListener;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Replaces the stream threads when taking up the partitions makes no headway although Kafka answers. After a crash,
 * Streams can leave one partition restoring for ever, and has no time limit of its own for that.
 */
final class StallWatch implements Runnable, StateRestoreListener {
    private static final Logger LOG = LoggerFactory.getLogger(StallWatch.class);
    private static final Duration INTERVAL = Duration.ofSeconds(5);
    /** Longer than a restore may rightly wait for a dead forecaster's transaction to time out and be aborted. */
    private static final Duration PATIENCE = Duration.ofSeconds(60);

    private static final Duration THREAD_STOP_WAIT = Duration.ofSeconds(30);

    private final KafkaStreams streams;
    private final int threads;
    private final BooleanSupplier kafkaAnswers;
    private volatile long lastHeadway = System.nanoTime();

    StallWatch(KafkaStreams streams, int threads, BooleanSupplier kafkaAnswers) {
        this.streams = streams;
        this.threads = threads;
        this.kafkaAnswers = kafkaAnswers;
    }

    @Override
    public void run() {
        try {
            while (!Thread.currentThread().isInterrupted()) {
                Pause.of(INTERVAL);
                if (streams.state() != KafkaStreams.State.REBALANCING || !kafkaAnswers.getAsBoolean()) {
                    noteHeadway();
                } else if (System.nanoTime() - lastHeadway > PATIENCE.toNanos()) {
                    replaceThreads();
                    noteHeadway();
                }
            }
        } catch (InterruptException stopping) {
            // The forecaster is closing.
        }
    }

    private void replaceThreads() {
        LOG.warn("Restoring state has made no headway for {} s; the stream threads are replaced", PATIENCE.toSeconds());
        // Streams removes the oldest thread. A new one comes first, as a client without any would count as running.
        for (int thread = 0; thread < threads; thread++) {
            try {
                streams.addStreamThread();
                streams.removeStreamThread(THREAD_STOP_WAIT);
            } catch (KafkaException e) {
                LOG.warn("A stream thread did not stop in good order: {}", e.getMessage());
            }
        }
    }

    private void noteHeadway() {
        lastHeadway = System.nanoTime();
    }

    @Override
    public void onRestoreStart(TopicPartition partition, String store, long from, long to) {
        noteHeadway();
    }

    @Override
    public void onBatchRestored(TopicPartition partition, String store, long batchEnd, long records) {
        noteHeadway();
    }

    @Override
    public void onRestoreEnd(TopicPartition partition, String store, long records) {
        noteHeadway();
    }
}
