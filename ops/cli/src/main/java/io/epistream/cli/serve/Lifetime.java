package io.epistream.cli.serve;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The running parts of a service. They are stopped last first, when the work ends or on SIGTERM or Ctrl-C. */
final class Lifetime implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Lifetime.class);
    private static final long STOP_SECONDS = 40;

    private final Deque<AutoCloseable> parts = new ArrayDeque<>();
    private final CountDownLatch closed = new CountDownLatch(1);
    private final Thread hook;

    /**
     * A lifetime for the current thread, which a signal interrupts.
     *
     * @param endless whether a signal is the normal way to end, and so gives exit code 0
     */
    Lifetime(boolean endless) {
        Thread owner = Thread.currentThread();
        hook = new Thread(() -> onSignal(owner, endless), "shutdown");
        Runtime.getRuntime().addShutdownHook(hook);
    }

    private void onSignal(Thread owner, boolean endless) {
        LOG.info("Stopping");
        owner.interrupt();
        try {
            boolean clean = closed.await(STOP_SECONDS, TimeUnit.SECONDS);
            LOG.info(clean ? "Stopped" : "Gave up waiting for a clean stop; nothing committed is lost");
            Runtime.getRuntime().halt(clean && endless ? 0 : 1);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    <T extends AutoCloseable> T add(T part) {
        parts.push(part);
        return part;
    }

    /** Waits for a signal, which ends this with an {@link InterruptedException}. */
    int awaitSignal() throws InterruptedException {
        closed.await();
        return 0;
    }

    @Override
    public void close() {
        while (!parts.isEmpty()) {
            // The signal's interrupt must not cut a part's own orderly stop short.
            Thread.interrupted();
            try {
                parts.pop().close();
            } catch (Exception e) {
                LOG.warn("A part did not stop cleanly: {}", e.toString());
            }
        }
        closed.countDown();
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException stoppingOnSignal) {
            awaitHalt();
        }
    }

    /** The hook ends the process; returning would report the interruption as a failure first. */
    private void awaitHalt() {
        try {
            hook.join();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
