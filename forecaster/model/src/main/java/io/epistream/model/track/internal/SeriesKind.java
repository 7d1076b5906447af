package io.epistream.model.track.internal;

import io.epistream.model.series.Cadence;
import io.epistream.model.series.Period;
import io.epistream.model.series.Signal;
import java.time.LocalDate;
import java.util.function.BiFunction;

/** What a region's newest rows count, and how often they come. */
public record SeriesKind(Signal signal, Cadence cadence) {
    /** The days in which the newest rows are looked for, which hold ten of a daily or weekly series, and then of a monthly. */
    private static final int[] REACHES = {14, 70, 370};

    /** The kind of a region's days from the first to the last, of which {@code periods} gives any span. */
    public static SeriesKind of(LocalDate first, LocalDate last, BiFunction<LocalDate, LocalDate, Period> periods) {
        for (int i = 0; ; i++) {
            Period period = periods.apply(last.minusDays(REACHES[i]), last);
            Signal signal = Signal.of(period);
            // Cases, the first choice, are still the signal where they merely trail another series by some weeks.
            boolean sure = i > 0 || period.has(Signal.CASES);
            if (i == REACHES.length - 1 || (sure && (period.rows(signal) >= 8 || !first.isBefore(period.date(0))))) {
                return new SeriesKind(signal, Cadence.of(period, signal));
            }
        }
    }
}
