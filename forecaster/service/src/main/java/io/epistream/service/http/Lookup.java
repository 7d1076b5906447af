package io.epistream.service.http;

import io.epistream.schemas.RegionPatterns;
import io.epistream.schemas.avro.Estimate;
import io.epistream.service.document.NearMatches;
import io.epistream.service.export.AvroJson;
import io.epistream.service.results.Results;
import io.micronaut.http.HttpStatus;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the routes share about finding a region and showing it briefly. */
final class Lookup {
    private static final int SUGGESTIONS = 5;

    private Lookup() {}

    /** The region's estimate, or a 404 that suggests near matches. */
    static Estimate estimate(Results results, String id) {
        if (!results.isLoaded()) {
            throw Problems.notLoaded();
        }
        return results.estimate(id).orElseThrow(() -> unknown(results, id));
    }

    /** A query's regions. Ids of which none exists are a 404, because an empty list would read as "no alerts". */
    static RegionPatterns filter(Results results, Query query) {
        RegionPatterns wanted = query.regions();
        String typed = query.text("regions").orElse("*");
        if (!typed.contains("*")
                && results.estimates().stream().map(Estimate::getRegion).noneMatch(wanted)) {
            throw unknown(results, typed);
        }
        return wanted;
    }

    private static Problem unknown(Results results, String id) {
        List<String> near = NearMatches.of(
                id, results.estimates().stream().map(Estimate::getRegion).toList(), SUGGESTIONS);
        String hint =
                near.isEmpty() ? " /api/v1/regions lists them." : " Did you mean " + String.join(", ", near) + "?";
        return new Problem(HttpStatus.NOT_FOUND, "There is no region " + id + "." + hint, Map.of("suggestions", near));
    }

    /** The 404 for a result that a known region lacks, with the reason. */
    static Problem lacks(Estimate estimate, String what) {
        String reason = estimate.getReason() == null ? "" : " " + estimate.getReason();
        return new Problem(
                HttpStatus.NOT_FOUND,
                "There is no " + what + " for " + estimate.getRegion() + "." + reason,
                Map.of("regionStatus", estimate.getStatus()));
    }

    /** An estimate without its nested parts, for lists and events. */
    static Map<String, @Nullable Object> summary(Estimate estimate) {
        Map<String, @Nullable Object> fields = AvroJson.fields(estimate);
        List.of("model", "fit", "control", "setAside").forEach(fields::remove);
        return fields;
    }
}
