package io.epistream.cli.console;

import io.epistream.model.series.Cadence;
import io.epistream.model.series.internal.Series;
import io.epistream.schemas.avro.Estimate;
import io.epistream.service.export.Sheet;
import io.epistream.service.export.Sheets;
import io.epistream.service.publish.Subject;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Prints estimates: every column for programs, and the few that fit a terminal for people. */
public final class EstimatePrinter {
    private static final Pattern OTHER_SCRIPT = Pattern.compile("[\\p{L}&&\\P{IsLatin}]");
    private static final Sheet<Estimate> NUMBERS = Sheet.<Estimate>of()
            .with("region", Estimate::getRegion)
            .with("date", Estimate::getDate)
            .with("status", Estimate::getStatus)
            .with("R0 (90%)", row -> interval(row.getR0(), row.getR0Lower(), row.getR0Upper()))
            .with("Rt (90%)", row -> interval(row.getRt(), row.getRtLower(), row.getRtUpper()))
            .with(
                    "P(Rt>1)",
                    row -> row.getProbabilityRtAbove1() == null
                            ? null
                            : String.format(Locale.ROOT, "%.2f", row.getProbabilityRtAbove1()));

    private EstimatePrinter() {}

    public static void print(Stream<Estimate> estimates, Format format, Console console) {
        if (format != Format.TABLE) {
            console.print(Sheets.ESTIMATES, estimates, format);
            return;
        }
        List<Estimate> all = estimates.toList();
        Sheet<Estimate> brief = NUMBERS;
        // Each signal has a column of its own, so that no number stands under another's name.
        for (String heading :
                all.stream().map(EstimatePrinter::heading).distinct().toList()) {
            brief = brief.with(heading, row -> heading(row).equals(heading) ? recent(row) : null);
        }
        console.print(brief.with("note", EstimatePrinter::note), all.stream(), format);
        all.stream()
                .filter(row -> row.getRt() != null
                        && row.getGenerationTime() != null
                        && (row.getDisease() != null || row.getR0() == null))
                .map(EstimatePrinter::assumption)
                .distinct()
                .forEach(console::note);
    }

    private static String heading(Estimate estimate) {
        Series series = Series.named(estimate.getSignal());
        return series.isLevel()
                ? series.label()
                : series.label() + "/" + Cadence.named(estimate.getCadence()).period();
    }

    private static @Nullable Number recent(Estimate estimate) {
        Double value = estimate.getRecentValue() == null ? estimate.getWeeklyCases() : estimate.getRecentValue();
        if (value == null) {
            return null;
        }
        if (Series.named(estimate.getSignal()).countsPeople()) {
            return Math.round(value);
        }
        BigDecimal rate = new BigDecimal(value, new MathContext(6)).stripTrailingZeros();
        return rate.setScale(Math.max(rate.scale(), 0));
    }

    private static String assumption(Estimate estimate) {
        return String.format(
                Locale.ROOT,
                "%s: Rt assumes a generation time of %.1f days%s%s",
                estimate.getSource(),
                estimate.getGenerationTime(),
                estimate.getDisease() == null ? "" : " (" + estimate.getDisease() + ")",
                estimate.getR0() == null ? "; R0 needs counts and a population" : "");
    }

    /** An id cannot spell a name in another script, so the name goes here. */
    private static String note(Estimate estimate) {
        return Stream.of(
                        OTHER_SCRIPT.matcher(estimate.getName()).find() ? estimate.getName() + "." : null,
                        new Subject(estimate.getRegion(), estimate.getName(), estimate.getSource()).isSimulated()
                                ? "Simulated."
                                : null,
                        estimate.getReason())
                .filter(Objects::nonNull)
                .collect(Collectors.joining(" "));
    }

    private static @Nullable String interval(@Nullable Double value, @Nullable Double lower, @Nullable Double upper) {
        return value == null ? null : String.format(Locale.ROOT, "%.2f (%.2f-%.2f)", value, lower, upper);
    }
}
