package io.epistream.service.stream;

import io.epistream.schemas.internal.avro.LaterSchemas;
import io.epistream.service.kafka.internal.WaitingRecords;
import io.epistream.service.settings.RegionSettings;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.LongPredicate;

/**
 * What the processors of one forecaster share.
 *
 * @param partitions of the observations topic
 * @param waiting the observations that only a later release can use
 * @param allRoutedUpTo whether every observation committed by a time, in milliseconds, has reached its source's stage
 * @param starting the processors that have yet to go through what their task has stored
 * @param gathering the stages at which records wait
 */
record RefitContext(
        Step.Model model,
        RegionSettings settings,
        String publicUrl,
        int partitions,
        LaterSchemas laterSchemas,
        WaitingRecords waiting,
        LongPredicate allRoutedUpTo,
        AtomicInteger starting,
        AtomicInteger gathering,
        Timer duration,
        Counter deadLetters) {

    static RefitContext of(
            Step.Model model,
            RegionSettings settings,
            String publicUrl,
            int partitions,
            LaterSchemas laterSchemas,
            LongPredicate allRoutedUpTo,
            MeterRegistry meters) {
        Timer duration = Timer.builder("epistream.refit")
                .description("Time to merge one record, refit, forecast and project")
                .serviceLevelObjectives(
                        Duration.ofMillis(2),
                        Duration.ofMillis(5),
                        Duration.ofMillis(20),
                        Duration.ofMillis(100),
                        Duration.ofSeconds(1),
                        Duration.ofSeconds(5))
                .register(meters);
        Counter deadLetters = Counter.builder("epistream.dead.letters")
                .description("Records that could not be used")
                .register(meters);
        return new RefitContext(
                model,
                settings,
                publicUrl,
                partitions,
                laterSchemas,
                new WaitingRecords("refit", laterSchemas, meters),
                allRoutedUpTo,
                new AtomicInteger(),
                new AtomicInteger(),
                duration,
                deadLetters);
    }
}
