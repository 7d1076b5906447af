package io.epistream.service.http.internal.trend;

import io.epistream.schemas.avro.AlertDirection;
import io.epistream.schemas.avro.AlertMeasure;
import java.time.LocalDate;

/**
 * A crossing that today's history shows. It is found with hindsight, so an alert would have come later.
 *
 * @param date the first day on which the measure was on its new side with the alert rule's confidence
 * @param lower the 5% quantile of the value
 * @param upper its 95% quantile
 */
public record PastCrossing(
        String region,
        String name,
        LocalDate date,
        AlertMeasure measure,
        AlertDirection direction,
        float value,
        float lower,
        float upper,
        double threshold) {}
