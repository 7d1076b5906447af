package io.epistream.cli.study;

import io.epistream.model.scenario.Epidemic;
import io.epistream.model.scenario.Scenario;
import io.epistream.model.study.StudyFit;
import io.epistream.service.scenario.Timeline;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A study file.
 *
 * @param days how many to simulate
 * @param population in people; null if the study is in fractions alone
 * @param scenarios the baseline first
 */
record Study(
        String title,
        Epidemic model,
        Timeline timeline,
        int days,
        @Nullable Double population,
        List<Scenario> scenarios,
        @Nullable Fitting fitting) {

    /**
     * A study's fit section.
     *
     * @param region the name or the id of the region whose data is fitted
     * @param days how many to fit from day 0; null for all that there are
     */
    record Fitting(
            StudyFit fit, @Nullable String region, @Nullable Integer days) {}
}
