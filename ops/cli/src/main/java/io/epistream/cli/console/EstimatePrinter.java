package io.epistream.cli.console;

import io.epistream.schemas.avro.Estimate;
import io.epistream.service.export.Sheet;
import io.epistream.service.export.Sheets;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Prints estimates: every column for programs, and the few that fit a terminal for people. */
public final class EstimatePrinter {
    private static final Pattern OTHER_SCRIPT = Pattern.compile("[\\p{L}&&\\P{IsLatin}]");
    private static final Sheet<Estimate> BRIEF = Sheet.<Estimate>of()
            .with("region", Estimate::getRegion)
            .with("date", Estimate::getDate)
            .with("status", Estimate::getStatus)
            .with("R0 (90%)", row -> interval(row.getR0(), row.getR0Lower(), row.getR0Upper()))
            .with("Rt (90%)", row -> interval(row.getRt(), row.getRtLower(), row.getRtUpper()))
            .with(
                    "P(Rt>1)",
                    row -> row.getProbabilityRtAbove1() == null
                            ? null
                            : String.format(Locale.ROOT, "%.2f", row.getProbabilityRtAbove1()))
            .with("cases/week", row -> row.getWeeklyCases() == null ? null : Math.round(row.getWeeklyCases()))
            .with("note", EstimatePrinter::note);

    private EstimatePrinter() {}

    public static void print(Stream<Estimate> estimates, Format format, Console console) {
        console.print(format == Format.TABLE ? BRIEF : Sheets.ESTIMATES, estimates, format);
    }

    /** An id cannot spell a name in another script, so the name goes here. */
    private static String note(Estimate estimate) {
        return Stream.of(
                        OTHER_SCRIPT.matcher(estimate.getName()).find() ? estimate.getName() + "." : null,
                        estimate.getSource().equals("demo") ? "Simulated." : null,
                        estimate.getReason())
                .filter(Objects::nonNull)
                .collect(Collectors.joining(" "));
    }

    private static @Nullable String interval(@Nullable Double value, @Nullable Double lower, @Nullable Double upper) {
        return value == null ? null : String.format(Locale.ROOT, "%.2f (%.2f-%.2f)", value, lower, upper);
    }
}
