package io.epistream.model.forecast.internal.peak;

import static io.epistream.model.forecast.QuantileForecast.LEVELS;

import io.epistream.model.forecast.QuantileForecast;
import io.epistream.model.forecast.Target;
import io.epistream.model.forecast.internal.pooling.PooledOutlook;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/**
 * Draws ways in which the season may go on: the weeks reported, then the weeks forecast with their errors, then an
 * earlier season's course with a random departure from it. The peak is the highest week of each.
 */
public final class PeakSimulation {
    private static final int DRAWS = 400;
    private static final int MAX_WEEKS = 54;

    /** Standard normal numbers. They are the same for every forecast, so that a replay gives the same peak. */
    private static final double[][] NORMALS = normals();

    /** A normal distribution's standard deviation over its mean absolute value. */
    private static final double SD_PER_ERROR = 1.25;

    /** The correlation of the errors of one week's forecast and the next's. */
    private static final double ERROR_CORRELATION = 0.8;

    /** The share of the departure from the earlier season that lasts a week, and its weekly step in logarithms. */
    private static final double DEPARTURE_KEPT = 0.93;

    private static final double DEPARTURE_SD = 0.17;

    /** The season's values arrive as floats, so further digits of a rate are noise. */
    private static final MathContext RATE_DIGITS = new MathContext(6);

    private PeakSimulation() {}

    private static double[][] normals() {
        Random random = new Random(0);
        double[][] normals = new double[DRAWS][MAX_WEEKS];
        for (double[] draw : normals) {
            Arrays.setAll(draw, week -> random.nextGaussian());
        }
        return normals;
    }

    /** Null without an earlier season. The weekly forecasts' medians replace the pooled ones. */
    public static @Nullable PeakForecast forecast(Target target, PooledOutlook outlook, List<QuantileForecast> weekly) {
        PooledOutlook.Seasons seasons = outlook.seasons();
        if (seasons == null) {
            return null;
        }
        PooledOutlook.Weeks ahead = outlook.newest();
        int reported = seasons.values().size();
        LocalDate firstWeekEnd = ahead.lastWeekEnd().minusWeeks(reported - 1L);
        long weeks = ChronoUnit.WEEKS.between(
                        firstWeekEnd, seasons.start().plusYears(1).minusDays(1))
                + 1;
        double[] season = new double[reported + ahead.medians().size()];
        Arrays.setAll(
                season,
                week -> week < reported
                        ? Math.log(seasons.values().get(week) + outlook.offset())
                        : ahead.medians().get(week - reported));
        for (QuantileForecast forecast : weekly) {
            long week = ChronoUnit.WEEKS.between(firstWeekEnd, forecast.endDate());
            if (week >= reported && week < season.length) {
                season[(int) week] = Math.log(forecast.values().get(LEVELS.indexOf(0.5)) + outlook.offset());
            }
        }
        SeasonTemplates templates = new SeasonTemplates(seasons.earlier(), season);
        if (templates.isEmpty() || weeks < reported || weeks > MAX_WEEKS) {
            return null;
        }

        int[] peakWeeks = new int[DRAWS];
        double[] heights = new double[DRAWS];
        for (int draw = 0; draw < DRAWS; draw++) {
            double[] course = Arrays.copyOf(season, (int) weeks);
            addErrors(course, reported, ahead.errors(), NORMALS[draw]);
            follow(course, season.length, templates, templates.pick((draw + 0.5) / DRAWS), NORMALS[draw]);
            heights[draw] = Math.log(outlook.offset());
            for (int week = 0; week < course.length; week++) {
                if (course[week] > heights[draw]) {
                    heights[draw] = course[week];
                    peakWeeks[draw] = week;
                }
            }
        }
        Arrays.sort(peakWeeks);
        Arrays.sort(heights);
        return new PeakForecast(
                target,
                seasons.start(),
                LEVELS.stream()
                        .map(level -> firstWeekEnd.plusWeeks(peakWeeks[(int) (level * DRAWS)]))
                        .toList(),
                LEVELS.stream()
                        .map(level -> Math.max(Math.exp(heights[(int) (level * DRAWS)]) - outlook.offset(), 0))
                        .map(height -> target.scale() == 1
                                ? Math.rint(height)
                                : BigDecimal.valueOf(height).round(RATE_DIGITS).doubleValue())
                        .toList());
    }

    private static void addErrors(double[] course, int from, List<Float> errors, double[] normals) {
        double normal = normals[0];
        for (int week = from; week < Math.min(from + errors.size(), course.length); week++) {
            normal = ERROR_CORRELATION * normal + Math.sqrt(1 - ERROR_CORRELATION * ERROR_CORRELATION) * normals[week];
            course[week] += SD_PER_ERROR * errors.get(week - from) * normal;
        }
    }

    private static void follow(double[] course, int from, SeasonTemplates templates, int template, double[] normals) {
        if (from < course.length) {
            double departure = course[from - 1] - templates.at(template, from - 1);
            for (int week = from; week < course.length; week++) {
                departure = DEPARTURE_KEPT * departure + DEPARTURE_SD * normals[week];
                course[week] = templates.at(template, week) + departure;
            }
        }
    }
}
