package io.epistream.model.forecast.internal.pooling;

import java.util.ArrayList;
import java.util.List;

/** The filtered levels of a panel's weeks so far. */
final class LevelHistory {
    private final int regions;
    private final List<Week> weeks = new ArrayList<>();

    @SuppressWarnings("ArrayRecordComponent") // never compared or printed
    private record Week(float[] levels, double common, boolean measured) {}

    LevelHistory(int regions) {
        this.regions = regions;
    }

    LevelHistory(LevelHistory original) {
        regions = original.regions;
        weeks.addAll(original.weeks);
    }

    /** The levels of all the panel's weeks. */
    static LevelHistory of(WeeklyPanel panel) {
        LevelHistory history = new LevelHistory(panel.regions());
        SourceTrend source = SourceTrend.unseen(panel.regions());
        for (int week = 0; week < panel.weeks(); week++) {
            source = source.next(panel.logs(week), week == panel.weeks() - 1);
            history.add(source);
        }
        return history;
    }

    void add(SourceTrend source) {
        float[] levels = new float[regions];
        for (int region = 0; region < regions; region++) {
            levels[region] = (float) source.region(region).level();
        }
        weeks.add(new Week(levels, (weeks.isEmpty() ? 0 : common(weeks() - 1)) + source.growth(0), source.measured()));
    }

    int weeks() {
        return weeks.size();
    }

    /** NaN before the region's first report. */
    double level(int region, int week) {
        return weeks.get(week).levels[region];
    }

    /** The sum of the common growth up to a week. */
    double common(int week) {
        return weeks.get(week).common;
    }

    boolean measured(int week) {
        return weeks.get(week).measured;
    }
}
