package io.epistream.service.http;

import io.epistream.schemas.avro.Alert;
import io.epistream.schemas.avro.Estimate;
import io.epistream.service.export.AvroJson;
import io.epistream.service.results.Results;
import io.micronaut.context.annotation.Requires;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.MediaType;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.sse.Event;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.function.Predicate;
import reactor.core.publisher.Flux;
import reactor.core.publisher.FluxSink;

/** Estimates and alerts as they are committed, as server-sent events. */
@Controller("/api/v1/events")
@Requires(property = ApiSettings.ROLE)
final class EventRoutes {
    /** A client this far behind is dropped; it reconnects and reads the routes again. */
    private static final int MAX_UNSENT = 10_000;
    /** Proxies close a connection that stays silent for long. */
    private static final Duration PING = Duration.ofSeconds(15);

    private final Results results;

    EventRoutes(Results results) {
        this.results = results;
    }

    @Get(produces = MediaType.TEXT_EVENT_STREAM)
    Flux<Event<String>> events(HttpRequest<?> request) {
        Predicate<String> wanted = Query.of(request, "regions").regions();
        Flux<Event<String>> news =
                Flux.create(sink -> sink.onDispose(results.subscribe(new Forwarder(wanted, sink))::run));
        Flux<Event<String>> pings =
                Flux.interval(Duration.ZERO, PING).map(tick -> Event.of("{}").name("ping"));
        return Flux.merge(news, pings).onBackpressureBuffer(MAX_UNSENT).onErrorComplete();
    }

    private record Forwarder(Predicate<String> wanted, FluxSink<Event<String>> sink) implements Results.Listener {
        @Override
        public void onEstimate(Estimate estimate) {
            if (wanted.test(estimate.getRegion())) {
                sink.next(event("estimate", Lookup.summary(estimate)));
            }
        }

        @Override
        public void onAlert(Alert alert) {
            if (wanted.test(alert.getRegion())) {
                sink.next(event("alert", alert));
            }
        }

        private static Event<String> event(String name, Object value) {
            return Event.of(new String(AvroJson.bytes(value), StandardCharsets.UTF_8))
                    .name(name);
        }
    }
}
