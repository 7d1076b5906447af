package io.epistream.service.http;

import io.epistream.model.scenario.Scenario;
import io.epistream.model.scenario.Trajectory;
import io.epistream.model.scenario.internal.LateChanges;
import io.epistream.schemas.avro.Estimate;
import io.epistream.schemas.avro.Projection;
import io.epistream.schemas.avro.Status;
import io.epistream.service.export.Sheets;
import io.epistream.service.publish.Projections;
import io.epistream.service.results.Results;
import io.epistream.service.settings.RegionSettings;
import io.micronaut.context.annotation.Requires;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.MediaType;
import io.micronaut.http.MutableHttpResponse;
import io.micronaut.http.annotation.Body;
import io.micronaut.http.annotation.Consumes;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.Post;
import io.micronaut.http.annotation.Produces;
import io.micronaut.scheduling.annotation.ExecuteOn;
import jakarta.inject.Named;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Semaphore;
import java.util.stream.Collectors;

/** The routes that run a region's fit forward. */
@Controller("/api/v1/regions/{id}")
@Produces(MediaType.ALL)
@Requires(property = ApiSettings.ROLE)
final class ProjectionRoutes {
    /** What-ifs that run or wait. More are refused at once, as each holds its body and will hold a large answer. */
    private static final int MAX_PENDING = 16;

    private final Semaphore pending = new Semaphore(MAX_PENDING);
    private final ExecutorService whatIfs;
    private final Results results;
    private final RegionSettings settings;
    private final RenderCache cache;

    /** The answer to a what-if. */
    record WhatIf(Projection baseline, List<Projection> scenarios, List<String> warnings) {}

    ProjectionRoutes(
            Results results, RegionSettings settings, RenderCache cache, @Named("scenarios") ExecutorService whatIfs) {
        this.whatIfs = whatIfs;
        this.results = results;
        this.settings = settings;
        this.cache = cache;
    }

    @Get("/projection")
    @ExecuteOn(ResultRoutes.EXECUTOR)
    HttpResponse<byte[]> projection(HttpRequest<?> request, String id) {
        return cache.answer(request, () -> {
            Estimate estimate = Lookup.estimate(results, id);
            Query query = Query.of(request, "scenario", "days");
            List<Scenario> configured = settings.scenarios(id, estimate.getDate());
            String name = query.text("scenario").orElse(Scenario.BASELINE.name());
            Scenario scenario = configured.stream()
                    .filter(candidate -> candidate.name().equals(name))
                    .findFirst()
                    .orElseThrow(() -> Problem.badParameter(
                            "scenario",
                            "must be one of "
                                    + configured.stream().map(Scenario::name).collect(Collectors.joining(", "))));
            Projection projection = project(estimate, scenario, days(query));
            return query.wantsCsv()
                    ? Rendered.csv(Sheets.PROJECTIONS, Sheets.days(projection))
                    : Rendered.json(projection);
        });
    }

    /** The names of the region's configured scenarios. */
    @Get("/scenarios")
    @ExecuteOn(ResultRoutes.EXECUTOR)
    HttpResponse<byte[]> scenarios(HttpRequest<?> request, String id) {
        return cache.answer(
                request,
                () -> Rendered.json(
                        settings.scenarios(id, Lookup.estimate(results, id).getDate()).stream()
                                .map(Scenario::name)
                                .toList()));
    }

    /** On a pool of its own, so that a long sweep does not hold up the other routes. */
    @Post("/scenarios")
    @Consumes(MediaType.ALL)
    CompletableFuture<HttpResponse<byte[]>> whatIf(HttpRequest<?> request, String id, @Body byte[] body) {
        if (body.length > WhatIfRequest.MAX_BODY_BYTES) {
            throw new Problem(
                    HttpStatus.REQUEST_ENTITY_TOO_LARGE, "A what-if's body is larger than the limit of 64 kB.");
        }
        if (!pending.tryAcquire()) {
            throw new Problem(
                    HttpStatus.SERVICE_UNAVAILABLE,
                    "The limit of " + MAX_PENDING + " what-ifs at once is reached. Try again in a moment.");
        }
        return CompletableFuture.supplyAsync(
                () -> {
                    try {
                        return run(request, id, body);
                    } catch (Problem problem) {
                        return problem.response();
                    } finally {
                        pending.release();
                    }
                },
                whatIfs);
    }

    private HttpResponse<byte[]> run(HttpRequest<?> request, String id, byte[] body) {
        Estimate estimate = Lookup.estimate(results, id);
        Query query = Query.of(request, "days");
        boolean csv = query.wantsCsv();
        WhatIfRequest asked = WhatIfRequest.read(body, estimate.getDate(), days(query));
        List<Projection> runs = asked.scenarios().stream()
                .map(scenario -> project(estimate, scenario, asked.days()))
                .toList();
        List<String> warnings = asked.scenarios().stream()
                .flatMap(scenario -> LateChanges.warning(scenario, asked.days()).stream())
                .toList();
        Rendered answer = csv
                ? Rendered.csv(Sheets.PROJECTIONS, runs.stream().flatMap(Sheets::days))
                : Rendered.json(new WhatIf(runs.get(0), runs.subList(1, runs.size()), warnings));
        HttpResponse<byte[]> response = answer.answer(request);
        // CSV has no place for a warning, and a header holds ASCII only.
        if (!warnings.isEmpty() && response instanceof MutableHttpResponse<byte[]> mutable) {
            mutable.header("X-Epistream-Warning", warnings.get(0).replaceAll("[^ -~]", "?"));
        }
        return response;
    }

    private static Problem noProjection(Estimate estimate) {
        if (estimate.getStatus() != Status.OK) {
            return Lookup.lacks(estimate, "projection");
        }
        String signal = Objects.requireNonNullElse(estimate.getSignal(), "cases");
        String why = signal.equals("incidence")
                ? "its signal is incidence, a rate, and projections count people."
                : "it has no population, so its " + signal + " give Rt but no compartments.";
        return new Problem(
                HttpStatus.NOT_FOUND,
                "There is no projection for " + estimate.getRegion() + ": " + why,
                Map.of("regionStatus", estimate.getStatus(), "signal", signal));
    }

    private static int days(Query query) {
        return query.number("days", Trajectory.MAX_DAYS, Projections.DAYS);
    }

    private static Projection project(Estimate estimate, Scenario scenario, int days) {
        try {
            return Projections.of(estimate, scenario, days).orElseThrow(() -> noProjection(estimate));
        } catch (IllegalArgumentException e) {
            throw new Problem(
                    HttpStatus.BAD_REQUEST,
                    "The scenario " + scenario.name() + " cannot be run: " + e.getMessage() + ".");
        }
    }
}
