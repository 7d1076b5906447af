package io.epistream.service.http;

import io.micronaut.context.annotation.Primary;
import io.micronaut.context.annotation.Requires;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.MutableHttpResponse;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.server.exceptions.response.ErrorContext;
import io.micronaut.http.server.exceptions.response.ErrorResponseProcessor;
import jakarta.inject.Singleton;
import org.apache.kafka.streams.errors.InvalidStateStoreException;

/**
 * Turns every error into a problem document, Micronaut's own included. It serves ingest too, because Micronaut's error
 * pages for browsers are cached without limit (CVE-2026-33012).
 */
@Singleton
@Primary
final class Problems implements ErrorResponseProcessor<byte[]> {

    static Problem notLoaded() {
        return new Problem(
                HttpStatus.SERVICE_UNAVAILABLE, "The results are being read from Kafka. Try again in a moment.");
    }

    @Override
    public MutableHttpResponse<byte[]> processResponse(ErrorContext context, MutableHttpResponse<?> response) {
        HttpStatus status = response.status();
        String detail = switch (status) {
            case NOT_FOUND -> "There is no such route; a forecaster's /openapi.yaml lists them.";
            case REQUEST_ENTITY_TOO_LARGE -> "The request body is larger than the limit of 1 MB.";
            case INTERNAL_SERVER_ERROR -> "The request failed; the service's log says why.";
            default ->
                context.getErrors().isEmpty()
                        ? status.getReason()
                        : context.getErrors().get(0).getMessage();
        };
        return response.contentType(Problem.MEDIA_TYPE).body(new Problem(status, detail).document());
    }

    /** Micronaut finds global error handlers in controllers. */
    @Controller
    @Requires(property = ApiSettings.ROLE)
    static final class Handlers {
        @io.micronaut.http.annotation.Error(global = true)
        HttpResponse<byte[]> onProblem(Problem problem) {
            return problem.response();
        }

        @io.micronaut.http.annotation.Error(global = true, exception = InvalidStateStoreException.class)
        HttpResponse<byte[]> onClosedStore() {
            return notLoaded().response();
        }
    }
}
