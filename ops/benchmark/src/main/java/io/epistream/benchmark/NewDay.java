package io.epistream.benchmark;

import io.epistream.schemas.Pause;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.time.Period;
import java.util.List;
import java.util.stream.Stream;

/** From changed files to committed results on the real feeds, beside release 2. */
final class NewDay {
    private static final String RUN = "run --metrics-regions none --poll 500ms";

    /** Both archives' regions in December 2020, with the US counties and states; and the three CDC feeds'. */
    static final int COUNTY_REGIONS = 3706;

    private static final int CDC_REGIONS = 159;

    /** Lets the work that follows a commit end, such as reading the results back, before the next change. */
    private static final Duration REST = Duration.ofSeconds(3);

    private static final int ROUNDS = 3;

    private NewDay() {}

    /** In seconds. */
    private record Times(double firstLoad, double running) {}

    private record CountyTimes(Times service, double once) {}

    /** Five new days, from a Wednesday to a Sunday, so that the median is of an ordinary day and the mean is not. */
    static void counties(Bench bench) throws IOException, InterruptedException {
        List<LocalDate> dates = LocalDate.of(2020, 12, 15)
                .datesUntil(LocalDate.of(2020, 12, 21))
                .toList();
        LocalDate next = LocalDate.of(2020, 12, 21);
        PastFeeds feeds = new PastFeeds(bench.feeds(), bench.scratch);
        for (LocalDate date : Stream.concat(dates.stream(), Stream.of(next)).toList()) {
            feeds.prepare(date, "");
        }
        Object[] source = {"--us-counties --feeds", feeds.link()};
        Comparison<CountyTimes> both = new Comparison<>(bench, ROUNDS, either -> {
            Times service = times(either, feeds, dates, COUNTY_REGIONS, source);
            feeds.publish(next);
            return new CountyTimes(service, once(either, feeds, next));
        });
        both.report(
                "A new day for " + COUNTY_REGIONS + " regions with the services running, mean of five",
                "0.4×",
                run -> run.service.running);
        both.report("The same as a whole `run --once`", "0.85×", CountyTimes::once);
        both.report("Their first load, to December 2020", "0.8×", run -> run.service.firstLoad);
    }

    private static double once(Bench bench, PastFeeds feeds, LocalDate date) throws IOException, InterruptedException {
        long started = System.nanoTime();
        String printed = bench.output(
                bench.epistream("2g", "run --once --us-counties --format csv --kafka-port 0 --feeds", feeds.link()));
        if (printed.lines().filter(line -> line.contains("," + date + ",")).count() != COUNTY_REGIONS) {
            throw bench.failure("the feeds do not have " + date + " for every region");
        }
        return Bench.secondsSince(started);
    }

    /** The RSV hub's versions begin in September 2025. Only the time is looked at. */
    static void cdc(Bench bench) throws IOException, InterruptedException {
        List<LocalDate> dates = LocalDate.of(2026, 4, 4)
                .datesUntil(LocalDate.of(2026, 4, 26), Period.ofWeeks(1))
                .toList();
        PastFeeds feeds = new PastFeeds(bench.shared.resolve("feeds/live"), bench.scratch);
        for (LocalDate date : dates) {
            feeds.prepare(date, "cdc");
        }
        Object[] source = {"--source", Path.of("cdc=" + feeds.link())};
        new Comparison<>(bench, ROUNDS, either -> times(either, feeds, dates, CDC_REGIONS, source))
                .report(
                        "A new week of `--source cdc` with the services running, mean of three",
                        "0.5×",
                        Times::running);
    }

    private static Times times(Bench bench, PastFeeds feeds, List<LocalDate> dates, int regions, Object[] source)
            throws IOException, InterruptedException {
        feeds.publish(dates.get(0));
        long started = System.nanoTime();
        Service service = new Service(
                bench, "2g", Stream.concat(Stream.of(RUN), Stream.of(source)).toArray());
        try (Results results = new Results(bench, service.kafkaPort)) {
            results.await(regions, dates.get(0));
            double firstLoad = Bench.secondsSince(started);
            double running = 0;
            for (LocalDate date : dates.subList(1, dates.size())) {
                Pause.of(REST);
                started = System.nanoTime();
                feeds.publish(date);
                results.await(regions, date);
                running += Bench.secondsSince(started) / (dates.size() - 1);
            }
            return new Times(firstLoad, running);
        } finally {
            service.stop();
        }
    }
}
