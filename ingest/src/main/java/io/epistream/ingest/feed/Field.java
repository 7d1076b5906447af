package io.epistream.ingest.feed;

import io.epistream.ingest.table.Counts;
import io.epistream.schemas.avro.DayReport;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.function.ToLongFunction;
import org.apache.commons.text.CaseUtils;
import org.jspecify.annotations.Nullable;

/** The numbers of a {@link DayReport}, in the order of an own CSV's columns. Each is the record's field of its name. */
public enum Field {
    TOTAL_CASES,
    NEW_CASES,
    TOTAL_DEATHS,
    NEW_DEATHS,
    TOTAL_RECOVERED,
    ACTIVE,
    HOME_ISOLATED,
    HOSPITALIZED,
    CRITICAL,
    TOTAL_TESTS,
    NEW_ADMISSIONS,
    IMPORTED_CASES,
    NEW_TESTS,
    INCIDENCE(Scale.RATE),
    REPORTING_SHARE(Scale.SHARE),
    ED_SHARE(Scale.SHARE),
    POSITIVITY(Scale.SHARE),
    NEW_VACCINATED,
    TOTAL_VACCINATED;

    public static final List<Field> ALL = List.of(values());

    /** What kind of number a field is, and how it is held as a whole one. */
    public enum Scale {
        COUNT(0, 1e15),
        /** In the source's own unit. */
        RATE(6, 1e9),
        SHARE(6, 1);

        private final int decimals;
        private final double factor;
        private final double max;

        Scale(int decimals, double max) {
            this.decimals = decimals;
            this.factor = Math.pow(10, decimals);
            this.max = max;
        }

        /** Whether a published value can be of this kind. Only a count can be negative, as a correction. */
        public boolean allows(double value) {
            return value <= max && value >= (this == COUNT ? -max : 0);
        }

        /** A published value as it is held. */
        public long held(double value) {
            return Math.round(value * factor);
        }

        /** A held value as it was published, without trailing zeros. */
        public BigDecimal published(long held) {
            BigDecimal value = BigDecimal.valueOf(held, decimals).stripTrailingZeros();
            return value.setScale(Math.max(value.scale(), 0));
        }
    }

    private final Scale scale;
    private final int position;

    Field() {
        this(Scale.COUNT);
    }

    Field(Scale scale) {
        this.scale = scale;
        position = DayReport.getClassSchema()
                .getField(CaseUtils.toCamelCase(name(), false, '_'))
                .pos();
    }

    /** The name of its column in an own CSV. */
    public String column() {
        return name().toLowerCase(Locale.ROOT);
    }

    public Scale scale() {
        return scale;
    }

    /** The day's value, as its {@link Scale} holds it. */
    public @Nullable Long of(DayReport day) {
        Object value = day.get(position);
        return value instanceof Double number ? Long.valueOf(scale.held(number)) : (Long) value;
    }

    /** A day with these counts, of which any may be {@code MISSING}. */
    public static DayReport report(LocalDate date, ToLongFunction<Field> counts) {
        DayReport day = new DayReport();
        day.setDate(date);
        for (Field field : ALL) {
            long value = counts.applyAsLong(field);
            if (value != Counts.MISSING) {
                field.set(day, value);
            }
        }
        return day;
    }

    void set(DayReport day, long value) {
        day.put(position, scale == Scale.COUNT ? (Object) value : (Object) (value / scale.factor));
    }
}
