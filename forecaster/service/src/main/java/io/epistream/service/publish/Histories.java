package io.epistream.service.publish;

import io.epistream.model.estimate.EstimateBasis;
import io.epistream.model.estimate.FittedDay;
import io.epistream.model.track.PastDay;
import io.epistream.model.track.Update;
import io.epistream.model.track.internal.Nowcast;
import io.epistream.schemas.avro.HistoryDay;
import io.epistream.schemas.avro.HistoryMonth;
import io.epistream.schemas.avro.HistorySample;
import io.epistream.service.publish.internal.HistoryFields;
import java.util.List;

/** Makes the published months of history from an update. */
public final class Histories {
    private Histories() {}

    /** The months that have days. */
    public static List<HistoryMonth> of(Subject subject, Update update) {
        EstimateBasis basis = update.estimate().basis();
        int fittedField = HistoryFields.fitted(basis.signal().series());
        return update.history().entrySet().stream()
                .filter(month -> !month.getValue().isEmpty())
                .map(month -> new HistoryMonth(
                        subject.region(),
                        subject.source(),
                        month.getKey().toString(),
                        month.getValue().stream()
                                .map(day -> day(day, basis, fittedField))
                                .toList()))
                .toList();
    }

    private static HistoryDay day(PastDay past, EstimateBasis basis, int fittedField) {
        HistoryDay day = new HistoryDay();
        day.setDate(past.date());
        past.reported().forEach((series, value) -> day.put(HistoryFields.reported(series), value));
        if (!past.samples().isEmpty()) {
            day.setSamples(past.samples().stream()
                    .map(each -> new HistorySample(
                            each.sample().site(),
                            each.sample().value(),
                            each.sample().belowLimit(),
                            (float) each.value()))
                    .toList());
        }
        Nowcast nowcast = past.nowcast();
        if (nowcast != null) {
            day.setNowcast((float) nowcast.value());
            day.setNowcastLower((float) nowcast.lower());
            day.setNowcastUpper((float) nowcast.upper());
        }
        FittedDay fitted = past.fitted();
        if (fitted != null) {
            day.put(fittedField, (float) fitted.cases());
            addFitted(day, fitted, basis);
        }
        return day;
    }

    private static void addFitted(HistoryDay day, FittedDay fitted, EstimateBasis basis) {

        day.setRt((float) fitted.rt().value());
        day.setRtLower((float) fitted.rt().lower());
        day.setRtUpper((float) fitted.rt().upper());
        if (basis.absolute()) {
            day.setFittedDeaths((float) fitted.deaths());
            day.setR0((float) fitted.r0().value());
            day.setR0Lower((float) fitted.r0().lower());
            day.setR0Upper((float) fitted.r0().upper());
            day.setBeta((float) fitted.beta());
            day.setEpsilon((float) fitted.epsilon());
            if (basis.signal().series().dependsOnTesting() && fitted.detectedShare() > 0) {
                day.setDetectedShare((float) fitted.detectedShare());
            }
        }
    }
}
