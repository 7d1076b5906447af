package io.epistream.service.publish;

import io.epistream.model.alert.Crossing;
import io.epistream.model.alert.Measure;
import io.epistream.model.estimate.Uncertain;
import io.epistream.model.series.Signal;
import io.epistream.model.source.Disease;
import io.epistream.model.track.Update;
import io.epistream.schemas.avro.Alert;
import io.epistream.schemas.avro.AlertDirection;
import io.epistream.schemas.avro.AlertMeasure;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes the published alert from a crossing. */
public final class Alerts {
    private Alerts() {}

    /**
     * The alert, with a link to the region's page under {@code publicUrl}.
     *
     * @deprecated use {@link #of(Subject, Update, String)}
     */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester")
    public static Alert of(Subject subject, Crossing crossing, String publicUrl) {
        return of(subject, crossing, publicUrl, Signal.CASES, null);
    }

    /** An update's alerts, which say what was counted and for which disease. */
    public static List<Alert> of(Subject subject, Update update, String publicUrl) {
        Signal signal = update.estimate().basis().signal();
        return update.crossings().stream()
                .map(crossing -> of(
                        subject,
                        crossing,
                        publicUrl,
                        signal,
                        Estimates.traits(update).disease()))
                .toList();
    }

    private static Alert of(
            Subject subject, Crossing crossing, String publicUrl, Signal signal, @Nullable Disease disease) {
        String about = Stream.of(
                        disease == null ? "" : disease.label(),
                        signal.series().dependsOnTesting() ? "" : signal.label())
                .filter(word -> !word.isEmpty())
                .collect(Collectors.joining(" "));
        Uncertain value = crossing.value();
        AlertDirection direction = AlertDirection.valueOf(crossing.side().name());
        String link = publicUrl.replaceFirst("/*$", "") + "/regions/" + subject.region();
        String message = String.format(
                Locale.ROOT,
                "%s%s in %s %s %s on %s: it is %.2f (90%% interval %.2f to %.2f), see %s",
                subject.isSimulated() ? "Simulated: " : "",
                (crossing.measure() == Measure.R0 ? "R0" : "Rt") + (about.isEmpty() ? "" : " of " + about),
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
                link,
                signal.label(),
                disease == null ? null : disease.label());
    }
}
