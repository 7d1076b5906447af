package io.epistream.ingest.publish;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.epistream.schemas.Topic;
import io.epistream.schemas.UserError;
import io.epistream.schemas.avro.DayReport;
import io.epistream.schemas.avro.Observations;
import io.epistream.schemas.avro.SiteSample;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RecordPartsTest {
    private static Observations sampled(int days, int sites) {
        LocalDate start = LocalDate.of(2020, 1, 1);
        List<SiteSample> samples = IntStream.range(0, sites)
                .mapToObj(site -> new SiteSample("treatment plant " + site, 1.5, false))
                .toList();
        List<DayReport> reports = IntStream.range(0, days)
                .mapToObj(day -> DayReport.newBuilder()
                        .setDate(start.plusDays(day))
                        .setSamples(samples)
                        .build())
                .toList();
        return new Observations("csv.a", "A", "csv", null, start.plusDays(days - 1L), reports);
    }

    @Test
    void shouldSplitAHistoryThatPassesTheLimitWithItsNewestDaysFirst() {
        Observations whole = sampled(1000, 100);

        List<Observations> parts = RecordParts.of(whole).toList();

        assertThat(parts).hasSize(4).allMatch(part -> Topic.OBSERVATIONS.serde().encode(part).length < 1_000_000);
        assertThat(parts.stream().flatMap(part -> part.getDays().stream()).map(DayReport::getDate))
                .hasSize(1000)
                .doesNotHaveDuplicates();
        assertThat(parts.get(0).getDays()).last().isEqualTo(whole.getDays().get(999));
    }

    @Test
    void shouldSayWhatIsWrongWithOneDayThatPassesIt() {
        assertThatThrownBy(() -> RecordParts.of(sampled(1, 40_000)))
                .isInstanceOf(UserError.class)
                .hasMessageContaining("csv.a: one day's report");
    }
}
