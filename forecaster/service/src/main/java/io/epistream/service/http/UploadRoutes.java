package io.epistream.service.http;

import io.epistream.schemas.UserError;
import io.epistream.service.http.internal.upload.TableEstimator;
import io.epistream.service.http.internal.upload.TableEstimator.TableOption;
import io.micronaut.context.annotation.Requires;
import io.micronaut.http.HttpHeaders;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.MediaType;
import io.micronaut.http.annotation.Body;
import io.micronaut.http.annotation.Consumes;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Post;
import io.micronaut.http.annotation.Produces;
import io.micronaut.scheduling.annotation.ExecuteOn;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.stream.Stream;

/** The route that tries out a table. */
@Controller("/api/v1/tables")
@Produces(MediaType.ALL)
@Requires(property = ApiSettings.ROLE)
final class UploadRoutes {
    private static final int MAX_NAME_LENGTH = 200;

    private final TableEstimator estimator;
    /** One at a time, which bounds the memory and leaves the pool's other thread free to refuse at once. */
    private final Semaphore running = new Semaphore(1);

    UploadRoutes(TableEstimator estimator) {
        this.estimator = estimator;
    }

    @Post
    @Consumes(MediaType.ALL)
    @ExecuteOn("uploads")
    HttpResponse<byte[]> estimate(HttpRequest<?> request, @Body byte[] body) {
        List<String> names = estimator.optionNames();
        Query query = Query.of(
                request, Stream.concat(Stream.of("name"), names.stream()).toArray(String[]::new));
        if (query.wantsCsv()) {
            throw Problem.badParameter("format", "must be json");
        }
        String fileName = query.text("name").orElse("table.csv");
        if (fileName.isBlank() || fileName.length() > MAX_NAME_LENGTH) {
            throw Problem.badParameter("name", "must have 1 to " + MAX_NAME_LENGTH + " characters");
        }
        List<TableOption> options = names.stream()
                .flatMap(name ->
                        request.getParameters().getAll(name).stream().map(value -> new TableOption(name, value)))
                .toList();
        if (!running.tryAcquire()) {
            return new Problem(HttpStatus.TOO_MANY_REQUESTS, "Another table is being estimated. Try again in a moment.")
                    .response()
                    .header(HttpHeaders.RETRY_AFTER, "2");
        }
        try {
            return Rendered.json(estimator.estimate(fileName, body, options)).answer(request);
        } catch (UserError e) {
            throw new Problem(HttpStatus.BAD_REQUEST, String.valueOf(e.getMessage()));
        } finally {
            running.release();
        }
    }
}
