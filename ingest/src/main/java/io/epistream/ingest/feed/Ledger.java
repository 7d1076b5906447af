package io.epistream.ingest.feed;

import io.epistream.schemas.ObservationRules;
import io.epistream.schemas.avro.DayReport;
import io.epistream.schemas.avro.Observations;
import io.epistream.schemas.avro.PullMark;
import io.epistream.schemas.avro.SourceProfile;
import io.epistream.schemas.avro.Withdrawal;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What has been sent about each region, and so what a pull has to add. */
public final class Ledger {
    private final Map<String, Sent> regions = new HashMap<>();

    private final Map<String, Long> lastPulls = new HashMap<>();

    private static final class Sent {
        final DailyCounts counts = new DailyCounts();

        @Nullable
        Long population;

        @Nullable
        SourceProfile profile;

        LocalDate sourceDate = LocalDate.MIN;
        String name = "";
        String source = "";
        String panel = "";
        boolean everShown;

        /** The first day that was sent while the region was hidden, and that it has not been shown since. */
        @Nullable
        LocalDate hiddenFrom;
    }

    /** What the topic holds of one region. The counts must not be changed. */
    public record Holding(String id, String name, String source, LocalDate sourceDate, DailyCounts counts) {}

    /** Every region that has been sent and not withdrawn, in order of id. */
    public List<Holding> holdings() {
        return regions.entrySet().stream()
                .sorted(Map.Entry.comparingByKey())
                .map(region -> {
                    Sent sent = region.getValue();
                    return new Holding(region.getKey(), sent.name, sent.source, sent.sourceDate, sent.counts);
                })
                .toList();
    }

    /** Whether a region has only ever been sent to inform the others of its source, and so has no results. */
    public boolean isHidden(String region) {
        Sent sent = regions.get(region);
        return sent != null && !sent.everShown;
    }

    /** Marks each source's records among these as its next pull. They must then be sent in one transaction. */
    public void number(List<Observations> records) {
        Map<String, Long> sizes =
                records.stream().collect(Collectors.groupingBy(Observations::getSource, Collectors.counting()));
        for (Observations record : records) {
            PullMark mark = Objects.requireNonNullElseGet(record.getPull(), () -> new PullMark(0L, 0, "", null));
            mark.setSequence(lastPulls.getOrDefault(record.getSource(), 0L) + 1);
            mark.setRecords(sizes.getOrDefault(record.getSource(), 0L).intValue());
            record.setPull(mark);
        }
    }

    public void record(Observations observations) {
        PullMark pull = observations.getPull();
        if (pull != null) {
            lastPulls.merge(observations.getSource(), pull.getSequence(), Math::max);
        }
        Withdrawal withdrawal = observations.getWithdrawal();
        if (withdrawal != null) {
            withdraw(observations.getRegion(), withdrawal);
            if (observations.getDays().isEmpty() && !regions.containsKey(observations.getRegion())) {
                return;
            }
        }
        Sent sent = regions.computeIfAbsent(observations.getRegion(), absent -> new Sent());
        sent.name = observations.getName();
        // A correction from another program does not move a region to another source.
        sent.source = pull != null || sent.source.isEmpty() ? observations.getSource() : sent.source;
        observations.getDays().forEach(sent.counts::merge);
        sent.panel = pull == null || pull.getPanel().isEmpty() ? sent.panel : pull.getPanel();
        sent.everShown |= !observations.getHidden();
        if (observations.getHidden()) {
            sent.hiddenFrom = Stream.concat(
                            observations.getDays().stream().map(DayReport::getDate),
                            Stream.of(Objects.requireNonNullElse(sent.hiddenFrom, observations.getSourceDate())))
                    .min(Comparator.naturalOrder())
                    .orElseThrow();
        } else if (pull != null && !pull.getPanel().isEmpty()) {
            sent.hiddenFrom = null;
        }
        sent.profile = observations.getProfile() == null ? sent.profile : observations.getProfile();
        sent.population = observations.getPopulation() == null ? sent.population : observations.getPopulation();
        if (observations.getSourceDateCorrected()
                || observations.getSourceDate().isAfter(sent.sourceDate)) {
            sent.sourceDate = observations.getSourceDate();
        }
    }

    private void withdraw(String region, Withdrawal withdrawal) {
        Sent sent = regions.get(region);
        if (withdrawal.getFrom() == null && withdrawal.getTo() == null) {
            regions.remove(region);
        } else if (sent != null) {
            sent.counts.clear(
                    Objects.requireNonNullElse(withdrawal.getFrom(), ObservationRules.FIRST_DATE),
                    Objects.requireNonNullElse(withdrawal.getTo(), ObservationRules.LAST_DATE));
            if (sent.counts.lastDate(ObservationRules.LAST_DATE) == null) {
                regions.remove(region);
            }
        }
    }

    /** How far the source of these regions had got when it was last sent. */
    public Optional<LocalDate> reached(Pull pull) {
        return pull.regions().stream()
                .map(region -> regions.get(region.id()))
                .filter(Objects::nonNull)
                .map(sent -> sent.sourceDate)
                .max(Comparator.naturalOrder());
    }

    /** @deprecated use {@link #wholePull}; this leaves out its hidden records, which the pooling needs */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester")
    public List<Observations> news(Pull pull, LocalDate asOf, Predicate<String> wanted) {
        return wholePull(pull, asOf, wanted).stream()
                .filter(record -> !record.getHidden())
                .toList();
    }

    /**
     * One record for each wanted region that has news, as the feed stood on a date, and hidden records for the feed's
     * other regions, from which the wanted ones borrow. There are none if no region is wanted.
     */
    public List<Observations> wholePull(Pull pull, LocalDate asOf, Predicate<String> wanted) {
        return pull.regions().stream().map(Region::id).noneMatch(wanted)
                ? List.of()
                : pull.regions().stream()
                        .flatMap(region -> news(pull, region, asOf, !wanted.test(region.id())).stream())
                        .toList();
    }

    /** One region's news from a pull. */
    public Optional<Observations> news(Pull pull, Region region, LocalDate asOf) {
        return news(pull, region, asOf, false);
    }

    private Optional<Observations> news(Pull pull, Region region, LocalDate asOf, boolean hidden) {
        LocalDate sourceDate = pull.sourceDate(asOf).orElse(null);
        if (sourceDate == null) {
            return Optional.empty();
        }
        Sent sent = regions.get(region.id());
        LocalDate missed = sent == null || hidden ? null : sent.hiddenFrom;
        SourceProfile stored = sent == null ? null : sent.profile;
        // A null profile would leave the stored one, so an option that was taken away is cleared with an empty one.
        SourceProfile profile = pull.profile() == null && stored != null ? new SourceProfile() : pull.profile();
        boolean newProfile = missed != null || !Objects.equals(profile, stored);
        // An old copy of a feed says nothing about which regions are published together now.
        String panel = sent != null && sourceDate.isBefore(sent.sourceDate) ? sent.panel : pull.panel();
        Observations record = news(pull.source(), region, asOf, sourceDate).orElse(null);
        if (record == null) {
            if (sent == null || (!newProfile && panel.equals(sent.panel))) {
                return Optional.empty();
            }
            record = new Observations(region.id(), region.name(), pull.source(), null, sourceDate, List.of());
        }
        if (sent != null && missed != null) {
            addMissed(record, sent, missed);
        }
        record.setProfile(newProfile ? profile : null);
        record.setHidden(hidden);
        LocalDate tableEnd = pull.hasVersions()
                ? null
                : pull.sourceDate(ObservationRules.LAST_DATE)
                        .filter(sourceDate::isBefore)
                        .orElse(null);
        record.setPull(new PullMark(0L, 0, panel, tableEnd));
        if (pull.hasVersions()) {
            record.setEditions(Editions.of(pull, region, asOf, sent == null ? LocalDate.MIN : sent.sourceDate));
        }
        return Optional.of(record);
    }

    /** A region that is shown again gets all that it was sent while it was hidden. */
    private static void addMissed(Observations record, Sent sent, LocalDate missed) {
        DailyCounts all = sent.counts.copy();
        all.clear(ObservationRules.FIRST_DATE, missed.minusDays(1));
        record.getDays().forEach(all::merge);
        record.setDays(all.days(ObservationRules.LAST_DATE));
        record.setPopulation(record.getPopulation() == null ? sent.population : record.getPopulation());
    }

    /** One region's news, if it has any. A region with no new day still learns that its source went on. */
    public Optional<Observations> news(String source, Region region, LocalDate asOf, LocalDate sourceDate) {
        Sent sent = regions.get(region.id());
        // A file that ends before one already sent is an old copy: what it says differently is not a revision.
        boolean current = sent == null || !sourceDate.isBefore(sent.sourceDate);
        List<DayReport> days =
                region.knownOn(asOf).daysUnlike(sent == null ? new DailyCounts() : sent.counts, asOf, current);
        Long population = current ? region.populationOn(asOf) : null;
        boolean otherNews = sent != null
                && (sourceDate.isAfter(sent.sourceDate) || (population != null && !population.equals(sent.population)));
        return days.isEmpty() && !otherNews
                ? Optional.empty()
                : Optional.of(new Observations(region.id(), region.name(), source, population, sourceDate, days));
    }
}
