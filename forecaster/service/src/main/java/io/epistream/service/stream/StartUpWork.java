package io.epistream.service.stream;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.streams.processor.Cancellable;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.ProcessorContext;

/** A task's work on what it has stored. It is done a little at a time, so that no transaction runs long. */
final class StartUpWork {
    private static final Duration INTERVAL = Duration.ofMillis(20);
    private static final Duration BUDGET = Duration.ofMillis(100);

    private final ProcessorContext<?, ?> context;
    private final Deque<BooleanSupplier> jobs;
    private final AtomicInteger underWay;
    private final Cancellable schedule;
    private boolean finished;

    /** Each job is called until it returns false. The work counts in {@code underWay} until all of it is committed. */
    StartUpWork(ProcessorContext<?, ?> context, Stream<BooleanSupplier> jobs, AtomicInteger underWay) {
        this.context = context;
        this.jobs = jobs.collect(Collectors.toCollection(ArrayDeque::new));
        this.underWay = underWay;
        underWay.incrementAndGet();
        schedule = context.schedule(INTERVAL, PunctuationType.WALL_CLOCK_TIME, now -> doSome());
    }

    /** A job of one call. */
    static BooleanSupplier once(Runnable job) {
        return () -> {
            job.run();
            return false;
        };
    }

    private void doSome() {
        // Streams commits between two calls, so by now the last call's work is committed.
        if (jobs.isEmpty()) {
            finish();
            return;
        }
        long deadline = System.nanoTime() + BUDGET.toNanos();
        do {
            if (!jobs.element().getAsBoolean()) {
                jobs.remove();
            }
        } while (!jobs.isEmpty() && System.nanoTime() - deadline < 0);
        context.commit();
    }

    void finish() {
        if (!finished) {
            finished = true;
            schedule.cancel();
            underWay.decrementAndGet();
        }
    }
}
