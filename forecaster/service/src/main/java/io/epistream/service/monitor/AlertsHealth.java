package io.epistream.service.monitor;

import io.epistream.service.delivery.Deliveries;
import io.epistream.service.kafka.internal.TransactionWatch;
import io.epistream.service.stream.Forecaster;
import io.micronaut.context.annotation.Factory;
import io.micronaut.context.annotation.Requires;
import io.micronaut.http.context.ServerRequestContext;
import io.micronaut.management.health.indicator.HealthIndicator;
import jakarta.inject.Named;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;

/** Whether results and alerts get through. It is part of /health alone: neither a restart nor another replica helps. */
@Factory
@Requires(beans = {Deliveries.class, TransactionWatch.class})
final class AlertsHealth {
    @Singleton
    @Named("alerts")
    HealthIndicator alerts(Forecaster forecaster, Deliveries deliveries, TransactionWatch transactions) {
        return () -> {
            List<String> stalled = transactions.stalled();
            // Micronaut counts every check but those for liveness toward readiness.
            boolean forReadiness = ServerRequestContext.currentRequest()
                    .filter(request -> request.getPath().endsWith("/readiness"))
                    .isPresent();
            return ForecasterHealth.result(
                    "alerts",
                    stalled.isEmpty() || forReadiness,
                    Map.of(
                            "stalledPartitions", stalled,
                            "receivers", deliveries.status(),
                            "awaitingUpgrade", forecaster.waitingForUpgrade()));
        };
    }
}
