package io.epistream.ingest.publish.internal;

import io.epistream.ingest.feed.Ledger;
import io.epistream.ingest.feed.Ledger.Holding;
import io.epistream.schemas.ObservationRules;
import io.epistream.schemas.avro.DayReport;
import io.epistream.schemas.avro.Observations;
import io.epistream.schemas.avro.Withdrawal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The records that take some days of some regions back, and move their source's last day back with them. */
public final class WithdrawalPlan {
    private final Ledger ledger;
    private final Predicate<String> wanted;
    private final LocalDate from;
    private final LocalDate to;
    private final List<Observations> records = new ArrayList<>();
    private final List<Taken> taken = new ArrayList<>();

    /**
     * What one region loses.
     *
     * @param whole whether nothing is left of it
     */
    public record Taken(String region, int days, LocalDate first, LocalDate last, boolean whole) {}

    /** Regions that were last sent together. The records do not name their feed, but a feed's share its last day. */
    private record Batch(String source, LocalDate sourceDate) {}

    /** A plan for the days from one date to another; a null date leaves that end open. */
    public WithdrawalPlan(Ledger ledger, Predicate<String> wanted, @Nullable LocalDate from, @Nullable LocalDate to) {
        this.ledger = ledger;
        this.wanted = wanted;
        this.from = Objects.requireNonNullElse(from, ObservationRules.FIRST_DATE);
        this.to = Objects.requireNonNullElse(to, ObservationRules.LAST_DATE);
        Map<Batch, List<Holding>> batches = new LinkedHashMap<>();
        for (Holding region : ledger.holdings()) {
            batches.computeIfAbsent(new Batch(region.source(), region.sourceDate()), absent -> new ArrayList<>())
                    .add(region);
        }
        List<String> sources = batches.entrySet().stream()
                .filter(batch -> hasWanted(batch.getValue()))
                .map(batch -> batch.getKey().source)
                .toList();
        // A region that left its feed between two mistyped dates still has the first as its source's last day.
        batches.forEach((batch, regions) -> {
            if (hasWanted(regions) || (from != null && sources.contains(batch.source))) {
                plan(regions, batch.sourceDate);
            }
        });
    }

    private boolean hasWanted(List<Holding> regions) {
        return regions.stream().map(Holding::id).anyMatch(wanted);
    }

    private void plan(List<Holding> regions, LocalDate stored) {
        LocalDate sourceDate = isWithdrawn(stored)
                ? regions.stream()
                        .map(region -> lastLeft(region, stored))
                        .filter(Objects::nonNull)
                        .max(Comparator.naturalOrder())
                        .orElse(stored)
                : stored;
        for (Holding region : regions) {
            Observations record =
                    new Observations(region.id(), region.name(), region.source(), null, sourceDate, List.of());
            record.setHidden(ledger.isHidden(region.id()));
            record.setSourceDateCorrected(sourceDate.isBefore(stored));
            List<LocalDate> days = wanted.test(region.id())
                    ? region.counts().days(to).stream()
                            .map(DayReport::getDate)
                            .filter(this::isWithdrawn)
                            .toList()
                    : List.of();
            if (!days.isEmpty()) {
                LocalDate first = days.get(0);
                LocalDate last = days.get(days.size() - 1);
                boolean whole = lastLeft(region, ObservationRules.LAST_DATE) == null;
                record.setWithdrawal(whole ? new Withdrawal() : new Withdrawal(first, last));
                taken.add(new Taken(region.id(), days.size(), first, last, whole));
            }
            if (!days.isEmpty() || record.getSourceDateCorrected()) {
                records.add(record);
            }
        }
    }

    private boolean isWithdrawn(LocalDate date) {
        return !date.isBefore(from) && !date.isAfter(to);
    }

    /** The region's last day, up to {@code until}, once the plan is carried out. */
    private @Nullable LocalDate lastLeft(Holding region, LocalDate until) {
        LocalDate last = region.counts().lastDate(until);
        return last != null && wanted.test(region.id()) && isWithdrawn(last)
                ? region.counts().lastDate(from.minusDays(1))
                : last;
    }

    public List<Observations> records() {
        return records;
    }

    public List<Taken> taken() {
        return taken;
    }
}
