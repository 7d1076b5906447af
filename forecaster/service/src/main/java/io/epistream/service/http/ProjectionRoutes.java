package io.epistream.service.http;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.epistream.model.scenario.Scenario;
import io.epistream.model.scenario.Trajectory;
import io.epistream.model.scenario.internal.LateChanges;
import io.epistream.model.series.internal.Series;
import io.epistream.schemas.avro.Estimate;
import io.epistream.schemas.avro.Forecast;
import io.epistream.schemas.avro.Projection;
import io.epistream.schemas.avro.Status;
import io.epistream.service.export.Sheets;
import io.epistream.service.publish.Projections;
import io.epistream.service.publish.internal.RegionProjections;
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
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Semaphore;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The routes that project a region. */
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

    /** Those of the last few regions asked about, as a slider asks about one again and again. Each takes about 2 MB. */
    private final Cache<Published, RegionProjections> recent =
            Caffeine.newBuilder().maximumSize(8).build();

    private record Published(Estimate estimate, @Nullable Forecast forecast) {}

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
            Query query = Query.of(request, "scenario", "base", "days", "above");
            Projection projection =
                    project(projections(estimate), estimate, scenario(estimate, query), days(query), level(query));
            return query.wantsCsv()
                    ? Rendered.csv(Sheets.PROJECTIONS, Sheets.days(projection))
                    : Rendered.json(projection);
        });
    }

    private Scenario scenario(Estimate estimate, Query query) {
        Optional<String> base = query.text("base");
        if (base.isPresent() && query.text("scenario").isPresent()) {
            throw Problem.badParameter("base", "cannot be given with scenario");
        }
        String parameter = base.isPresent() ? "base" : "scenario";
        String name = query.text(parameter).orElse(Scenario.BASELINE.name());
        List<Scenario> known = base.isPresent() ? List.of(Scenario.BASELINE, Scenario.EXPECTED) : published(estimate);
        return known.stream()
                .filter(candidate -> candidate.name().equals(name))
                .findFirst()
                .orElseThrow(() -> Problem.badParameter(
                        parameter,
                        "must be one of " + known.stream().map(Scenario::name).collect(Collectors.joining(", "))));
    }

    private List<Scenario> published(Estimate estimate) {
        return RegionProjections.published(settings.scenarios(estimate.getRegion(), estimate.getDate()));
    }

    private RegionProjections projections(Estimate estimate) {
        String id = estimate.getRegion();
        return recent.get(
                new Published(estimate, results.forecast(id).orElse(null)),
                key -> new RegionProjections(estimate, key.forecast, settings.model(id)));
    }

    /** The names of the region's scenarios. */
    @Get("/scenarios")
    @ExecuteOn(ResultRoutes.EXECUTOR)
    HttpResponse<byte[]> scenarios(HttpRequest<?> request, String id) {
        return cache.answer(
                request,
                () -> Rendered.json(published(Lookup.estimate(results, id)).stream()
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
        Query query = Query.of(request, "days", "above");
        boolean csv = query.wantsCsv();
        WhatIfRequest asked = WhatIfRequest.read(body, estimate.getDate(), days(query));
        RegionProjections projections = projections(estimate);
        List<Projection> runs = asked.scenarios().stream()
                .map(scenario -> project(projections, estimate, scenario, asked.days(), level(query)))
                .toList();
        List<String> warnings = Stream.concat(
                        asked.scenarios().stream()
                                .flatMap(scenario -> LateChanges.warning(scenario, asked.days()).stream()),
                        projections.warning(asked.scenarios()).stream())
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
        String why = !Series.named(signal).countsPeople()
                ? "its signal is " + signal + ", a rate, and projections count people."
                : "it has no population, so its " + signal + " give Rt but no compartments.";
        return new Problem(
                HttpStatus.NOT_FOUND,
                "There is no projection for " + estimate.getRegion() + ": " + why
                        + " Ask for the scenario expected, which needs none.",
                Map.of("regionStatus", estimate.getStatus(), "signal", signal));
    }

    private static int days(Query query) {
        return query.number("days", Trajectory.MAX_DAYS, Projections.DAYS);
    }

    private static @Nullable Double level(Query query) {
        return query.text("above")
                .map(text -> {
                    if (!text.matches("\\d{1,15}(\\.\\d{1,15})?([eE][-+]?\\d{1,2})?")) {
                        throw Problem.badParameter("above", "must be a number from 0, such as 1500 or 0.05");
                    }
                    return Double.valueOf(text);
                })
                .orElse(null);
    }

    private static Projection project(
            RegionProjections projections, Estimate estimate, Scenario scenario, int days, @Nullable Double level) {
        if (level != null && !scenario.onExpected()) {
            throw Problem.badParameter(
                    "above", "needs the expected paths, and " + scenario.name() + " does not run on them");
        }
        try {
            return projections
                    .of(scenario, days, level)
                    .orElseThrow(() -> scenario.onExpected()
                            ? Lookup.lacks(estimate, "forecast to project from")
                            : noProjection(estimate));
        } catch (IllegalArgumentException e) {
            throw new Problem(
                    HttpStatus.BAD_REQUEST,
                    "The scenario " + scenario.name() + " cannot be run: " + e.getMessage() + ".");
        }
    }
}
