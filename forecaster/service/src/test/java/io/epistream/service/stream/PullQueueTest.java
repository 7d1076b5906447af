package io.epistream.service.stream;

import static org.assertj.core.api.Assertions.assertThat;

import io.epistream.schemas.avro.PullMark;
import io.epistream.schemas.avro.RoutedRecord;
import java.nio.ByteBuffer;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class PullQueueTest {
    private static final LocalDate START = LocalDate.of(2024, 1, 6);

    private static RoutedRecord record(String region, int week, long sequence, int records) {
        PullMark pull = sequence == 0 ? null : new PullMark(sequence, records, "", null);
        return new RoutedRecord(region, 0L, ByteBuffer.allocate(0), START.plusWeeks(week), pull, null, false);
    }

    private static List<String> drain(Supplier<List<PullQueue.Entry>> take) {
        return Stream.generate(take)
                .takeWhile(entries -> !entries.isEmpty())
                .map(entries -> entries.stream()
                        .map(entry -> entry.region() + ChronoUnit.WEEKS.between(START, entry.sourceDate()))
                        .sorted()
                        .collect(Collectors.joining(" ")))
                .toList();
    }

    @Test
    void shouldGiveTheSamePullsHoweverThePartitionsAreMixed() {
        Random random = new Random(1);
        for (int trial = 0; trial < 200; trial++) {
            // Two weeks from an earlier release, then three pulls, of which the second revises one region.
            List<Deque<RoutedRecord>> partitions = new ArrayList<>();
            for (String region : List.of("a", "b", "c")) {
                Deque<RoutedRecord> records = new ArrayDeque<>(
                        List.of(record(region, 0, 0, 0), record(region, 1, 0, 0), record(region, 2, 1, 3)));
                if (region.equals("b")) {
                    records.add(record(region, 2, 2, 1));
                }
                records.add(record(region, 3, 3, 3));
                partitions.add(records);
            }
            PullQueue queue = new PullQueue(0);
            List<String> taken = new ArrayList<>();
            while (!partitions.isEmpty()) {
                queue.add(partitions.get(random.nextInt(partitions.size())).remove(), 0);
                partitions.removeIf(Deque::isEmpty);
                taken.addAll(drain(queue::takeWhole));
            }

            assertThat(taken).containsExactly("a0 b0 c0", "a1 b1 c1", "a2 b2 c2", "b2", "a3 b3 c3");
            assertThat(queue.isEmpty()).isTrue();
        }
    }

    @Test
    void shouldLetNoOtherProgramsRecordHoldAPullUp() {
        PullQueue queue = new PullQueue(0);
        queue.add(record("x", 9, 0, 0), 0);
        queue.add(record("a", 0, 1, 1), 0);

        assertThat(drain(queue::takeWhole)).containsExactly("a0");
        assertThat(queue.takeAnyway()).extracting(PullQueue.Entry::region).containsExactly("x");
    }

    @Test
    void shouldGoOnAfterAPullThatNeverCompletes() {
        PullQueue queue = new PullQueue(0);
        queue.add(record("a", 0, 1, 2), 0);
        queue.add(record("a", 1, 2, 1), 0);
        assertThat(queue.takeWhole()).isEmpty();

        assertThat(queue.takeAnyway()).extracting(PullQueue.Entry::sequence).containsExactly(1L);
        assertThat(drain(queue::takeWhole)).containsExactly("a1");
        queue.add(record("b", 0, 1, 2), 0);
        assertThat(queue.oldest().sequence()).as("a straggler stands alone").isZero();
    }
}
