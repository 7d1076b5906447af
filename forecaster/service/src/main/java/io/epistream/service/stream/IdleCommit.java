package io.epistream.service.stream;

import java.time.Duration;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.ProcessorContext;

/**
 * Commits as soon as a stream thread runs out of records. A pull passes three commits on its way to the results, and
 * would otherwise wait out the commit interval at each.
 */
final class IdleCommit {
    /** Also the longest that a thread waits in a poll, since it punctuates only between two. */
    static final Duration IDLE = Duration.ofMillis(20);

    /** A thread commits all its tasks together, and one of them may be idle while the others are not. */
    private static final ThreadLocal<IdleCommit> OF_THREAD = ThreadLocal.withInitial(IdleCommit::new);

    private boolean due;
    private long lastRecordNanos;

    private IdleCommit() {}

    static void watch(ProcessorContext<?, ?> context) {
        context.schedule(IDLE, PunctuationType.WALL_CLOCK_TIME, now -> {
            IdleCommit thread = OF_THREAD.get();
            if (thread.due && System.nanoTime() - thread.lastRecordNanos >= IDLE.toNanos()) {
                thread.due = false;
                context.commit();
            }
        });
    }

    /** Notes that this thread has just finished with a record. */
    static void afterRecord() {
        IdleCommit thread = OF_THREAD.get();
        thread.due = true;
        thread.lastRecordNanos = System.nanoTime();
    }
}
