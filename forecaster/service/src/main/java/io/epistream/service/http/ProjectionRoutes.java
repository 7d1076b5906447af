package io.epistream.service.http;

import io.epistream.model.scenario.Scenario;
import io.epistream.model.scenario.Trajectory;
import io.epistream.schemas.UserError;
import io.epistream.schemas.avro.Estimate;
import io.epistream.schemas.avro.Projection;
import io.epistream.service.document.Mapping;
import io.epistream.service.document.Node;
import io.epistream.service.export.Sheets;
import io.epistream.service.publish.Projections;
import io.epistream.service.results.Results;
import io.epistream.service.scenario.ScenarioReader;
import io.epistream.service.settings.RegionSettings;
import io.micronaut.context.annotation.Requires;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.MediaType;
import io.micronaut.http.annotation.Body;
import io.micronaut.http.annotation.Consumes;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.Post;
import io.micronaut.http.annotation.Produces;
import io.micronaut.scheduling.annotation.ExecuteOn;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Collectors;

/** The routes that run a region's fit forward. */
@Controller("/api/v1/regions/{id}")
@Produces(MediaType.ALL)
@Requires(property = ApiSettings.ROLE)
final class ProjectionRoutes {
    private final Results results;
    private final RegionSettings settings;
    private final RenderCache cache;

    /** The answer to a what-if. */
    record WhatIf(Projection baseline, List<Projection> scenarios) {}

    ProjectionRoutes(Results results, RegionSettings settings, RenderCache cache) {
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

    /** On a pool of its own, so that a long sweep does not hold up the other routes. */
    @Post("/scenarios")
    @Consumes(MediaType.ALL)
    @ExecuteOn("scenarios")
    HttpResponse<byte[]> whatIf(HttpRequest<?> request, String id, @Body byte[] body) {
        Estimate estimate = Lookup.estimate(results, id);
        Query query = Query.of(request, "days");
        boolean csv = query.wantsCsv();
        List<Scenario> scenarios;
        int days;
        try {
            Node root = Node.parse("body", new String(body, StandardCharsets.UTF_8));
            Mapping mapping = root.mapping();
            days = mapping.optional("days")
                    .map(node -> node.wholeNumber(1, Trajectory.MAX_DAYS))
                    .orElseGet(() -> days(query));
            ScenarioReader reader = ScenarioReader.forRegion(estimate.getDate());
            scenarios = mapping.optional("scenarios").isPresent()
                    ? reader.read(mapping.allowing("scenarios", "days")
                            .required("scenarios")
                            .items())
                    : reader.read(List.of(root), "days");
        } catch (UserError e) {
            throw new Problem(HttpStatus.BAD_REQUEST, String.valueOf(e.getMessage()));
        }
        List<Projection> runs = scenarios.stream()
                .map(scenario -> project(estimate, scenario, days))
                .toList();
        Rendered answer = csv
                ? Rendered.csv(Sheets.PROJECTIONS, runs.stream().flatMap(Sheets::days))
                : Rendered.json(new WhatIf(runs.get(0), runs.subList(1, runs.size())));
        return answer.answer(request);
    }

    private static int days(Query query) {
        return query.number("days", Trajectory.MAX_DAYS, Projections.DAYS);
    }

    private static Projection project(Estimate estimate, Scenario scenario, int days) {
        try {
            return Projections.of(estimate, scenario, days).orElseThrow(() -> Lookup.lacks(estimate, "projection"));
        } catch (IllegalArgumentException e) {
            throw new Problem(
                    HttpStatus.BAD_REQUEST,
                    "The scenario " + scenario.name() + " cannot be run: " + e.getMessage() + ".");
        }
    }
}
