package io.epistream.model.forecast.internal.pooling;

/** The filtered levels of a panel's weeks so far. */
final class LevelHistory {
    private final float[][] levels;
    private final double[] common;
    private final boolean[] measured;
    private int weeks;

    LevelHistory(WeeklyPanel panel) {
        levels = new float[panel.regions()][panel.weeks()];
        common = new double[panel.weeks()];
        measured = new boolean[panel.weeks()];
    }

    /** The levels of all the panel's weeks. */
    static LevelHistory of(WeeklyPanel panel) {
        LevelHistory history = new LevelHistory(panel);
        SourceTrend source = SourceTrend.unseen(panel.regions());
        for (int week = 0; week < panel.weeks(); week++) {
            source = source.next(panel.logs(week, 1), week == panel.weeks() - 1);
            history.add(source);
        }
        return history;
    }

    void add(SourceTrend source) {
        for (int region = 0; region < levels.length; region++) {
            levels[region][weeks] = (float) source.region(region).level();
        }
        common[weeks] = (weeks == 0 ? 0 : common[weeks - 1]) + source.growth(0);
        measured[weeks] = source.measured();
        weeks++;
    }

    /** NaN before the region's first report. */
    double level(int region, int week) {
        return levels[region][week];
    }

    /** The sum of the common growth up to a week. */
    double common(int week) {
        return common[week];
    }

    boolean measured(int week) {
        return measured[week];
    }
}
