package io.epistream.cli.options;

import io.epistream.schemas.DateSpelling;
import java.nio.charset.Charset;
import java.time.Duration;
import java.time.LocalDate;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads options' values, with messages that say what is expected. */
public final class Converters {
    private static final Pattern DURATION = Pattern.compile("(\\d{1,7}(?:\\.\\d+)?) ?(ms|s|m|min|h|d)");
    private static final Map<String, Long> MILLIS =
            Map.of("ms", 1L, "s", 1000L, "m", 60_000L, "min", 60_000L, "h", 3_600_000L, "d", 86_400_000L);

    private Converters() {}

    public static CommandLine register(CommandLine commands) {
        return commands.registerConverter(Duration.class, Converters::duration)
                .registerConverter(LocalDate.class, Converters::date)
                .registerConverter(Charset.class, Converters::charset)
                .setCaseInsensitiveEnumValuesAllowed(true);
    }

    private static Duration duration(String text) {
        Matcher match = DURATION.matcher(text.equals("0") ? "0s" : text.toLowerCase(Locale.ROOT));
        if (!match.matches()) {
            throw new TypeConversionException("'" + text + "' is not a duration such as 30s, 5m or 1h");
        }
        return Duration.ofMillis(
                Math.round(Double.parseDouble(match.group(1)) * Objects.requireNonNull(MILLIS.get(match.group(2)))));
    }

    private static LocalDate date(String text) {
        LocalDate date = DateSpelling.of(text).only();
        if (date == null) {
            throw new TypeConversionException("'" + text + "' is not clearly a date; write it like 2021-03-31");
        }
        return date;
    }

    private static Charset charset(String name) {
        return Charset.availableCharsets().values().stream()
                .filter(charset -> charset.name().equalsIgnoreCase(name)
                        || charset.aliases().stream().anyMatch(name::equalsIgnoreCase))
                .findFirst()
                .orElseThrow(() -> new TypeConversionException(
                        "'" + name + "' is not an encoding such as windows-1251, GBK or Shift_JIS"));
    }

    private static int between(String text, int min, int max) {
        int value = text.matches("\\d{1,9}") ? Integer.parseInt(text) : -1;
        if (value < min || value > max) {
            throw new TypeConversionException("'" + text + "' is not a whole number from " + min + " to " + max);
        }
        return value;
    }

    /** A TCP port; 0 stands for any free one. */
    public static final class Port implements ITypeConverter<Integer> {
        @Override
        public Integer convert(String text) {
            return between(text, 0, 65_535);
        }
    }

    /** A count of threads, partitions, days or the like. */
    public static final class Positive implements ITypeConverter<Integer> {
        @Override
        public Integer convert(String text) {
            return between(text, 1, 3650);
        }
    }

    /** A count that may be none. */
    public static final class NotNegative implements ITypeConverter<Integer> {
        @Override
        public Integer convert(String text) {
            return between(text, 0, 3650);
        }
    }
}
