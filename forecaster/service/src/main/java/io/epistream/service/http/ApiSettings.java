package io.epistream.service.http;

import io.epistream.schemas.RegionPatterns;
import org.jspecify.annotations.Nullable;

/**
 * What the forecaster shows over HTTP, and to whom.
 *
 * @param token the bearer token that the API and the metrics ask for; null for none
 * @param metricsRegions the regions that get gauges of their own
 */
public record ApiSettings(@Nullable String token, RegionPatterns metricsRegions) {
    /** The Micronaut property that turns the forecaster's routes on. */
    public static final String ROLE = "epistream.role.forecaster";

    @Override
    public String toString() {
        return token == null ? "open" : "guarded by a token";
    }
}
