package io.epistream.model.track.internal;

import io.epistream.model.estimate.FittedDay;
import io.epistream.model.estimate.Uncertain;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Map;
import java.util.SortedMap;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** The fitted model on a few days, in one array: a forecaster keeps half a year of them in memory for every region. */
public final class SettledDays {
    private static final int NUMBERS = 10;

    /** For each day in order: its number since 1970, and then what was fitted. */
    private final double[] numbers;

    public SettledDays(SortedMap<LocalDate, FittedDay> days) {
        numbers = new double[NUMBERS * days.size()];
        int at = 0;
        for (Map.Entry<LocalDate, FittedDay> entry : days.entrySet()) {
            FittedDay day = entry.getValue();
            double[] own = {
                (double) entry.getKey().toEpochDay(),
                day.cases(),
                day.deaths(),
                day.r0().value(),
                day.r0().logSd(),
                day.rt().value(),
                day.rt().logSd(),
                day.beta(),
                day.epsilon(),
                day.detectedShare()
            };
            System.arraycopy(own, 0, numbers, at, NUMBERS);
            at += NUMBERS;
        }
    }

    public @Nullable FittedDay on(LocalDate date) {
        long day = date.toEpochDay();
        for (int at = 0; at < numbers.length; at += NUMBERS) {
            if (numbers[at] == (double) day) {
                return at(at);
            }
        }
        return null;
    }

    /** Visits the days in order. */
    public void forEach(BiConsumer<LocalDate, FittedDay> visitor) {
        for (int at = 0; at < numbers.length; at += NUMBERS) {
            visitor.accept(LocalDate.ofEpochDay((long) numbers[at]), at(at));
        }
    }

    private FittedDay at(int at) {
        return new FittedDay(
                numbers[at + 1],
                numbers[at + 2],
                new Uncertain(numbers[at + 3], numbers[at + 4]),
                new Uncertain(numbers[at + 5], numbers[at + 6]),
                numbers[at + 7],
                numbers[at + 8],
                numbers[at + 9]);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof SettledDays days && Arrays.equals(numbers, days.numbers);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(numbers);
    }
}
