package io.epistream.service.mirror.internal;

import io.micronaut.context.annotation.Requires;
import io.micronaut.core.async.publisher.Publishers;
import io.micronaut.health.HealthStatus;
import io.micronaut.management.health.indicator.HealthIndicator;
import io.micronaut.management.health.indicator.HealthResult;
import jakarta.inject.Singleton;
import java.util.Map;
import org.reactivestreams.Publisher;

/** Lists each mirror's state. It is always up: a load balancer must not take the API away because a registry is down. */
@Singleton
@Requires(property = Mirrors.ROLE)
final class MirrorHealth implements HealthIndicator {
    private final Mirrors mirrors;

    MirrorHealth(Mirrors mirrors) {
        this.mirrors = mirrors;
    }

    @Override
    public Publisher<HealthResult> getResult() {
        Map<String, MirrorStatus.State> states = mirrors.states();
        return states.isEmpty()
                ? Publishers.empty()
                : Publishers.just(HealthResult.builder("mirrors", HealthStatus.UP)
                        .details(states)
                        .build());
    }
}
