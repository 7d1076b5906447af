package io.epistream.service.publish;

import io.epistream.model.estimate.FittedDay;
import io.epistream.model.track.PastDay;
import io.epistream.model.track.Update;
import io.epistream.schemas.avro.HistoryDay;
import io.epistream.schemas.avro.HistoryMonth;
import java.util.List;

/** Makes the published months of history from an update. */
public final class Histories {
    private Histories() {}

    public static List<HistoryMonth> of(Subject subject, Update update) {
        return update.history().entrySet().stream()
                .map(month -> new HistoryMonth(
                        subject.region(),
                        subject.source(),
                        month.getKey().toString(),
                        month.getValue().stream().map(Histories::day).toList()))
                .toList();
    }

    private static HistoryDay day(PastDay past) {
        HistoryDay day = new HistoryDay();
        day.setDate(past.date());
        day.setReportedCases(past.reportedCases());
        day.setReportedDeaths(past.reportedDeaths());
        FittedDay fitted = past.fitted();
        if (fitted != null) {
            day.setFittedCases((float) fitted.cases());
            day.setFittedDeaths((float) fitted.deaths());
            day.setR0((float) fitted.r0().value());
            day.setR0Lower((float) fitted.r0().lower());
            day.setR0Upper((float) fitted.r0().upper());
            day.setRt((float) fitted.rt().value());
            day.setRtLower((float) fitted.rt().lower());
            day.setRtUpper((float) fitted.rt().upper());
            day.setBeta((float) fitted.beta());
            day.setEpsilon((float) fitted.epsilon());
        }
        return day;
    }
}
