package io.epistream.schemas;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** Background threads that run until they are interrupted. */
public final class Workers implements AutoCloseable {
    private static final Duration STOP_WAIT = Duration.ofSeconds(3);

    private final List<Thread> threads = new CopyOnWriteArrayList<>();

    public void start(String name, Runnable work) {
        Thread thread = new Thread(work, name);
        thread.setDaemon(true);
        thread.start();
        threads.add(thread);
    }

    public boolean areAlive() {
        return threads.stream().allMatch(Thread::isAlive);
    }

    /** Interrupts them, and gives each a few seconds to end. */
    @Override
    public void close() {
        threads.forEach(Thread::interrupt);
        try {
            for (Thread thread : threads) {
                thread.join(STOP_WAIT.toMillis());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
