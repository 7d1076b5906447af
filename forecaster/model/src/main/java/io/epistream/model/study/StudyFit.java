package io.epistream.model.study;

import io.epistream.model.fit.Curve;
import io.epistream.model.fit.Unknown;
import io.epistream.model.scenario.Epidemic;
import io.epistream.model.series.Period;
import java.util.List;

/** What a study fits: which numbers, and which of the model's series to which of the reported ones. */
public interface StudyFit {

    List<Unknown> unknowns();

    /** The names of the series that are compared. The data and the curve hold them one after the other. */
    List<String> series();

    /** The reported series for each day of a period, as fractions of the population; NaN where unknown. */
    double[] data(Period period);

    /** The model's series for days 0 to {@code days} − 1. */
    Curve curve(int days);

    /** The study's model with the unknowns set to these values. */
    Epidemic fitted(double[] values);
}
