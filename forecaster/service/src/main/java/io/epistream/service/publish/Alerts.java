package io.epistream.service.publish;

import io.epistream.model.alert.Crossing;
import io.epistream.model.alert.Measure;
import io.epistream.model.estimate.Uncertain;
import io.epistream.schemas.avro.Alert;
import io.epistream.schemas.avro.AlertDirection;
import io.epistream.schemas.avro.AlertMeasure;
import java.math.BigDecimal;
import java.util.Locale;

/** Makes the published alert from a crossing. */
public final class Alerts {
    private Alerts() {}

    /** The alert, with a link to the region's page under {@code publicUrl}. */
    public static Alert of(Subject subject, Crossing crossing, String publicUrl) {
        Uncertain value = crossing.value();
        AlertDirection direction = AlertDirection.valueOf(crossing.side().name());
        String link = publicUrl.replaceFirst("/*$", "") + "/regions/" + subject.region();
        String message = String.format(
                Locale.ROOT,
                "%s%s in %s %s %s on %s: it is %.2f (90%% interval %.2f to %.2f), see %s",
                subject.isSimulated() ? "Simulated: " : "",
                crossing.measure() == Measure.R0 ? "R0" : "Rt",
                subject.name(),
                direction == AlertDirection.ABOVE ? "rose above" : "fell below",
                BigDecimal.valueOf(crossing.threshold()).stripTrailingZeros().toPlainString(),
                crossing.date(),
                value.value(),
                value.lower(),
                value.upper(),
                link);
        return new Alert(
                String.join(
                        ":",
                        subject.region(),
                        crossing.date().toString(),
                        crossing.measure().name(),
                        direction.name()),
                subject.region(),
                subject.name(),
                subject.source(),
                crossing.date(),
                AlertMeasure.valueOf(crossing.measure().name()),
                direction,
                value.value(),
                value.lower(),
                value.upper(),
                crossing.probability(),
                crossing.threshold(),
                message,
                link);
    }
}
