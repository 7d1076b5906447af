package io.epistream.cli.offline;

import io.epistream.ingest.feed.Ledger;
import io.epistream.model.track.MemoryState;
import io.epistream.model.track.ModelSettings;
import io.epistream.model.track.News;
import io.epistream.model.track.Tracker;
import io.epistream.model.track.Update;
import io.epistream.schemas.UserError;
import io.epistream.schemas.avro.Estimate;
import io.epistream.schemas.avro.Observations;
import io.epistream.service.publish.Days;
import io.epistream.service.publish.Estimates;
import io.epistream.service.publish.Subject;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;

/** One region going through ingest's ledger and the stream's tracker, with memory in the place of Kafka. */
public final class RegionReplay {
    private final Inputs.Input input;
    private final ModelSettings settings;
    private final Ledger ledger = new Ledger();
    private final MemoryState state = new MemoryState();

    public RegionReplay(Inputs.Input input, ModelSettings settings) {
        this.input = input;
        this.settings = settings;
    }

    public Subject subject() {
        return new Subject(
                input.region().id(), input.region().name(), input.pull().source());
    }

    public MemoryState state() {
        return state;
    }

    /** The estimate from what was known on a date, for a region that has data by then. It leaves the state as it is. */
    public Estimate estimate(LocalDate knownOn) {
        Observations record =
                new Ledger().news(input.pull(), input.region(), knownOn).orElseThrow();
        try {
            return Estimates.of(
                    subject(),
                    Tracker.estimate(
                            Days.news(record, record.getSourceDate()).with(input.part(knownOn, true)), settings));
        } catch (IllegalArgumentException e) {
            throw refusal(e);
        }
    }

    private UserError refusal(IllegalArgumentException cause) {
        return new UserError(input.region().id() + ": " + cause.getMessage(), cause);
    }

    /** Takes in what was known on a date, and forecasts from {@code origin}. Empty while the region has no data. */
    public Optional<Update> advance(LocalDate knownOn, LocalDate origin) {
        return input.pull().sourceDate(knownOn).flatMap(sourceDate -> {
            Optional<Observations> record = ledger.news(input.pull(), input.region(), knownOn);
            if (record.isEmpty() && state.head() == null) {
                return Optional.empty();
            }
            record.ifPresent(ledger::record);
            News news = record.map(observations -> Days.news(observations, origin))
                    .orElseGet(() -> new News(null, sourceDate, origin, List.of()));
            try {
                Update update = Tracker.update(state, news.with(input.part(knownOn, false)), settings);
                state.store(update);
                return Optional.of(update);
            } catch (IllegalArgumentException e) {
                throw refusal(e);
            }
        });
    }
}
