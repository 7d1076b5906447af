package io.epistream.model.track;

import io.epistream.model.estimate.FittedDay;
import io.epistream.model.estimate.Past;
import io.epistream.model.estimate.Uncertain;
import io.epistream.model.forecast.Expectation;
import io.epistream.model.forecast.Target;
import io.epistream.model.forecast.TrackRecord;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * What is kept of the fit made for a Sunday, from the data up to that Sunday. Fits at fixed dates make the history and
 * the forecasts' calibration depend on the data alone, however it arrived.
 *
 * @param expectations its point forecasts, for later Sundays to score
 * @param settled its view of one earlier week, which stands as that week's history
 */
record Checkpoint(
        LocalDate date,
        Past past,
        TrackRecord trackRecord,
        List<Expectation> expectations,
        Map<LocalDate, FittedDay> settled) {

    /** A day's history comes from the first Sunday at least this many days later, when its infections are reported. */
    static final int SETTLING_DAYS = 14;

    private static final List<Target> TARGETS = List.of(Target.values());

    static LocalDate dateOf(List<Double> packed) {
        return LocalDate.ofEpochDay(packed.get(0).longValue());
    }

    List<Double> pack() {
        List<Double> out = new ArrayList<>();
        put(
                out,
                (double) date.toEpochDay(),
                past.immuneCases(),
                past.deaths(),
                past.daysSilent(),
                past.levelBeforeSilence());
        put(out, trackRecord.byTarget().size());
        trackRecord
                .byTarget()
                .forEach((target, misses) -> put(out, TARGETS.indexOf(target), misses.size(), misses.weight()));
        put(out, expectations.size());
        for (Expectation week : expectations) {
            put(out, TARGETS.indexOf(week.target()), week.horizon(), (double)
                    week.endDate().toEpochDay());
            put(out, week.known(), week.toCome(), week.scale());
        }
        new TreeMap<>(settled).forEach((day, fitted) -> {
            put(
                    out,
                    (double) day.toEpochDay(),
                    fitted.cases(),
                    fitted.deaths(),
                    fitted.r0().value(),
                    fitted.r0().logSd());
            put(out, fitted.rt().value(), fitted.rt().logSd(), fitted.beta(), fitted.epsilon());
        });
        return out;
    }

    static Checkpoint unpack(List<Double> packed) {
        Iterator<Double> in = packed.iterator();
        LocalDate date = date(in);
        Past past = new Past(in.next(), in.next(), in.next(), in.next());
        Map<Target, TrackRecord.Misses> misses = new EnumMap<>(Target.class);
        for (int left = in.next().intValue(); left > 0; left--) {
            misses.put(target(in), new TrackRecord.Misses(in.next(), in.next()));
        }
        List<Expectation> expectations = new ArrayList<>();
        for (int left = in.next().intValue(); left > 0; left--) {
            expectations.add(
                    new Expectation(target(in), in.next().intValue(), date(in), in.next(), in.next(), in.next()));
        }
        Map<LocalDate, FittedDay> settled = new HashMap<>();
        while (in.hasNext()) {
            settled.put(
                    date(in), new FittedDay(in.next(), in.next(), uncertain(in), uncertain(in), in.next(), in.next()));
        }
        return new Checkpoint(date, past, new TrackRecord(misses), expectations, settled);
    }

    private static void put(List<Double> out, double... values) {
        for (double value : values) {
            out.add(value);
        }
    }

    private static LocalDate date(Iterator<Double> in) {
        return LocalDate.ofEpochDay(in.next().longValue());
    }

    private static Target target(Iterator<Double> in) {
        return TARGETS.get(in.next().intValue());
    }

    private static Uncertain uncertain(Iterator<Double> in) {
        return new Uncertain(in.next(), in.next());
    }
}
