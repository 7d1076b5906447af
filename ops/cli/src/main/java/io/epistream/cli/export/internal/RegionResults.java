package io.epistream.cli.export.internal;

import io.epistream.schemas.avro.Estimate;
import io.epistream.schemas.avro.Forecast;
import io.epistream.schemas.avro.HistoryMonth;
import io.epistream.schemas.avro.Projection;
import java.util.List;

/** One region's records. A list is empty where the region has none, or where its table was not asked for. */
record RegionResults(
        Estimate estimate, List<HistoryMonth> history, List<Forecast> forecasts, List<Projection> projections) {}
