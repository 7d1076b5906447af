package io.epistream.ingest.layout.internal;

import io.epistream.ingest.table.internal.Cells;
import io.epistream.schemas.DateSpelling;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Dates times that are written in UTC. Databases export a local date as its midnight, which east of Greenwich is the day before. */
final class LocalMidnights {
    private static final Pattern TIME = Pattern.compile(
            "(\\d{4}-\\d\\d-\\d\\d)[T ](\\d\\d:\\d\\d(?::\\d\\d(?:\\.\\d{1,9})?)?) ?(Z|UTC|GMT|\\+00(?::?00)?)?");
    static final Pattern EPOCH_MILLIS = Pattern.compile("\\d{12,13}");

    private LocalMidnights() {}

    /** By code, the dates of the column's times in UTC, in the zone that the user or the times name. */
    static Map<Integer, LocalDate> of(Layout layout, Cells cells) {
        Map<Integer, Instant> times = new HashMap<>();
        boolean marked = true;
        for (int code = 0; code < cells.values().size(); code++) {
            String text = cells.values().get(code);
            Matcher match = TIME.matcher(text);
            if (EPOCH_MILLIS.matcher(text).matches()) {
                times.put(code, Instant.ofEpochMilli(Long.parseLong(text)));
            } else if (match.matches()
                    && DateSpelling.of(text).only() != null
                    && match.group(2).matches("([01]\\d|2[0-3])(:[0-5]\\d)+(\\..*)?")) {
                times.put(
                        code,
                        LocalDateTime.parse(match.group(1) + "T" + match.group(2))
                                .toInstant(ZoneOffset.UTC));
                marked &= match.group(3) != null;
            }
        }
        ZoneId zone = layout.options.timeZone();
        if (zone == null) {
            zone = zoneOfMidnights(times.values(), marked);
            if (zone != null) {
                layout.note(
                        cells.header()
                                + " seems to hold local midnights written in UTC, so they are dated by the day that they begin; --time-zone UTC keeps the dates as written");
            }
        }
        Map<Integer, LocalDate> dates = new HashMap<>();
        for (Map.Entry<Integer, Instant> time : times.entrySet()) {
            dates.put(time.getKey(), LocalDate.ofInstant(time.getValue(), zone == null ? ZoneOffset.UTC : zone));
        }
        return dates;
    }

    /** A zone in which all are midnights, and some of the next day. Times without a zone must show its change of the clocks. */
    private static @Nullable ZoneId zoneOfMidnights(Collection<Instant> times, boolean marked) {
        Set<LocalTime> clock = times.stream()
                .map(time -> LocalTime.ofInstant(time, ZoneOffset.UTC))
                .collect(Collectors.toSet());
        // Noon is a usual way to write a date that no zone can move.
        if (clock.size() > 3
                || clock.stream().allMatch(time -> time.getHour() < 11)
                || clock.equals(Set.of(LocalTime.NOON))
                || (!marked && clock.size() == 1)) {
            return null;
        }
        return ZoneId.getAvailableZoneIds().stream()
                .map(ZoneId::of)
                .filter(zone -> times.stream().allMatch(time -> {
                    ZonedDateTime local = time.atZone(zone);
                    return local.toLocalTime().equals(LocalTime.MIDNIGHT)
                            && local.getOffset().getTotalSeconds() >= 0;
                }))
                .findFirst()
                .orElse(null);
    }
}
