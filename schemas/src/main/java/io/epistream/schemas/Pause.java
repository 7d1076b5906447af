package io.epistream.schemas;

import java.time.Duration;
import org.apache.kafka.common.errors.InterruptException;

/** A wait that ends, when its thread is interrupted, in the same unchecked exception as a Kafka client's does. */
public final class Pause {
    private Pause() {}

    public static void of(Duration duration) {
        try {
            Thread.sleep(duration.toMillis());
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        }
    }
}
