package io.epistream.service.stream;

import io.epistream.schemas.avro.PullMark;
import io.epistream.schemas.avro.RoutedRecord;
import java.time.LocalDate;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;

/**
 * The records that wait at one source's stage. They come from all partitions in any mixture, and leave a whole pull at
 * a time, in the order of the pulls, so that the results do not depend on that mixture.
 *
 * <p>A record without a pull stands alone. Such records leave together by source date, once nothing more is on its way
 * or a pull needs their region. A pull that still lacks records then leaves as it is.
 */
final class PullQueue {
    /** Each region's records, in their order. */
    private final Map<String, Deque<Entry>> byRegion = new TreeMap<>();

    private final NavigableMap<Long, List<Entry>> pulls = new TreeMap<>();
    private final NavigableMap<Long, Entry> byArrival = new TreeMap<>();
    private long lastPull;

    /**
     * A waiting record.
     *
     * @param arrival its number at this stage
     * @param sequence of its pull; 0 if it stands alone
     * @param records in its pull
     * @param millis the time of its arrival
     */
    record Entry(long arrival, String region, LocalDate sourceDate, long sequence, int records, long millis) {}

    PullQueue(long lastPull) {
        this.lastPull = lastPull;
    }

    /** The number of the last pull that has left. */
    long lastPull() {
        return lastPull;
    }

    boolean isEmpty() {
        return byArrival.isEmpty();
    }

    /** Adds a record, and returns its number. */
    long add(RoutedRecord record, long millis) {
        long arrival = isEmpty() ? 0 : byArrival.lastKey() + 1;
        restore(arrival, record, millis);
        return arrival;
    }

    void restore(long arrival, RoutedRecord record, long millis) {
        PullMark pull = record.getPull();
        // A straggler, or a copy, of a pull that has left stands alone.
        Entry entry = pull == null || pull.getSequence() <= lastPull
                ? new Entry(arrival, record.getRegion(), record.getSourceDate(), 0, 0, millis)
                : new Entry(
                        arrival,
                        record.getRegion(),
                        record.getSourceDate(),
                        pull.getSequence(),
                        pull.getRecords(),
                        millis);
        byArrival.put(arrival, entry);
        byRegion.computeIfAbsent(entry.region, first -> new ArrayDeque<>()).add(entry);
        if (entry.sequence > 0) {
            pulls.computeIfAbsent(entry.sequence, first -> new ArrayList<>()).add(entry);
        }
    }

    /** The record that has waited longest. */
    Entry oldest() {
        return byArrival.firstEntry().getValue();
    }

    /** The records in the next pull if it is whole, and otherwise 0. */
    int whole() {
        List<Entry> next = pulls.getOrDefault(lastPull + 1, List.of());
        return !next.isEmpty() && next.size() >= next.get(0).records ? next.size() : 0;
    }

    /** Takes the next pull if it is whole, or first those records that are ahead of it. Otherwise it is empty. */
    List<Entry> takeWhole() {
        return whole() > 0 ? takeOrClearWay(pulls.getOrDefault(lastPull + 1, List.of())) : List.of();
    }

    /** Takes the next records without waiting for any more. */
    List<Entry> takeAnyway() {
        return oldest().sequence == 0
                ? takeEarliest(byRegion.values().stream()
                        .map(Deque::element)
                        .filter(entry -> entry.sequence == 0)
                        .toList())
                : takeOrClearWay(pulls.firstEntry().getValue());
    }

    private List<Entry> takeOrClearWay(List<Entry> pull) {
        long sequence = pull.get(0).sequence;
        List<Entry> ahead = pull.stream()
                .map(entry -> Objects.requireNonNull(byRegion.get(entry.region)).element())
                .filter(first -> first.sequence != sequence)
                .distinct()
                .toList();
        if (!ahead.isEmpty()) {
            return takeEarliest(ahead);
        }
        lastPull = Math.max(lastPull, sequence);
        return take(List.copyOf(pull));
    }

    private List<Entry> takeEarliest(List<Entry> entries) {
        LocalDate earliest = entries.stream()
                .map(Entry::sourceDate)
                .min(Comparator.naturalOrder())
                .orElseThrow();
        return take(entries.stream()
                .filter(entry -> entry.sourceDate.equals(earliest))
                .toList());
    }

    private List<Entry> take(List<Entry> entries) {
        for (Entry entry : entries) {
            byArrival.remove(entry.arrival);
            byRegion.computeIfPresent(
                    entry.region, (region, queue) -> queue.remove(entry) && queue.isEmpty() ? null : queue);
        }
        entries.stream()
                .map(Entry::sequence)
                .distinct()
                .forEach(sequence -> pulls.computeIfPresent(sequence, (same, pull) -> {
                    pull.removeIf(entry -> !byArrival.containsKey(entry.arrival));
                    return pull.isEmpty() ? null : pull;
                }));
        return entries;
    }
}
