package io.epistream.cli.export.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.epistream.cli.console.Console;
import io.epistream.model.scenario.Scenario;
import io.epistream.schemas.UserError;
import io.epistream.schemas.avro.Alert;
import io.epistream.schemas.avro.Estimate;
import io.epistream.schemas.avro.Forecast;
import io.epistream.schemas.avro.HistoryDay;
import io.epistream.schemas.avro.HistoryMonth;
import io.epistream.schemas.avro.Projection;
import io.epistream.service.export.internal.TableName;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;

/** A running service's results, through its API. */
final class ServedResults {
    /** A region that is refitted while it is being read is read again, up to this often. */
    private static final int MAX_READS = 3;

    private final ApiClient api;
    private final Set<TableName> tables;
    private final Console console;
    private final AtomicBoolean warnedOfScenarios = new AtomicBoolean();

    ServedResults(ApiClient api, Set<TableName> tables, Console console) {
        this.api = api;
        this.tables = tables;
        this.console = console;
    }

    List<String> regions() {
        return Stream.of(list("/regions", Estimate[].class))
                .map(Estimate::getRegion)
                .toList();
    }

    List<Alert> alerts() {
        return List.of(list("/alerts", Alert[].class));
    }

    private <T> T list(String path, Class<T> type) {
        return api.get(path, type)
                .orElseThrow(() -> new UserError(api.root() + " has no /api/v1" + path + "; check --server"));
    }

    /** Empty if the region has been withdrawn since it was listed. */
    Optional<RegionResults> of(String region) {
        String path = "/regions/" + encode(region);
        Optional<Estimate> estimate = api.get(path + "/estimate", Estimate.class);
        for (int read = 1; estimate.isPresent(); read++) {
            RegionResults results = new RegionResults(
                    estimate.get(),
                    tables.contains(TableName.HISTORY) ? history(path, estimate.get()) : List.of(),
                    tables.contains(TableName.FORECASTS)
                            ? api.get(path + "/forecast", Forecast.class).stream()
                                    .toList()
                            : List.of(),
                    tables.contains(TableName.PROJECTIONS) ? projections(path, region) : List.of());
            Optional<Estimate> after = api.get(path + "/estimate", Estimate.class);
            if (read == MAX_READS || after.equals(estimate)) {
                return Optional.of(results);
            }
            estimate = after;
        }
        return Optional.empty();
    }

    /** The API does not divide the days into months, and the table has no use for them. */
    private List<HistoryMonth> history(String path, Estimate estimate) {
        return api
                .get(path + "/history", HistoryDay[].class)
                .map(days -> new HistoryMonth(estimate.getRegion(), estimate.getSource(), "", List.of(days)))
                .stream()
                .toList();
    }

    private List<Projection> projections(String path, String region) {
        List<Projection> projections = new ArrayList<>();
        for (String scenario : scenarios(path)) {
            try {
                api.get(path + "/projection?scenario=" + encode(scenario), Projection.class)
                        .ifPresent(projections::add);
            } catch (ApiClient.RefusedRequest e) {
                console.warning(region + ": scenario " + scenario + " is left out: " + e.getMessage());
            }
        }
        return projections;
    }

    private List<String> scenarios(String path) {
        Optional<String[]> names = api.get(path + "/scenarios", String[].class);
        if (names.isEmpty() && !warnedOfScenarios.getAndSet(true)) {
            console.warning(api.root() + " does not list its scenarios, so only the baseline is exported");
        }
        return names.map(List::of).orElse(List.of(Scenario.BASELINE.name()));
    }

    private static String encode(String text) {
        return URLEncoder.encode(text, UTF_8).replace("+", "%20");
    }
}
