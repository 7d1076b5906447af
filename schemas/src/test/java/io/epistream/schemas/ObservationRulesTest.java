package io.epistream.schemas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.epistream.schemas.avro.DayReport;
import io.epistream.schemas.avro.DeadLetter;
import io.epistream.schemas.avro.Observations;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import org.apache.kafka.common.errors.SerializationException;
import org.junit.jupiter.api.Test;

class ObservationRulesTest {
    private static final LocalDate DAY = LocalDate.of(2020, 3, 1);

    private static Observations news(String region, Long population, LocalDate date) {
        DayReport day = DayReport.newBuilder().setDate(date).setTotalCases(12L).build();
        return new Observations(region, "Atlantis", "csv", population, DAY, List.of(day));
    }

    private static byte[] bytes(Observations observations) {
        return Topic.OBSERVATIONS.serde().encode(observations);
    }

    private static void assertRefused(String key, byte[] value, String reason) {
        assertThatThrownBy(() -> ObservationRules.read(key, value, 0, 1))
                .isInstanceOf(SerializationException.class)
                .hasMessageContaining(reason);
    }

    @Test
    void shouldReadWhatWasWrittenUnderItsFingerprint() {
        Observations news = news("csv.atlantis", 1000L, DAY);
        assertThat(ObservationRules.read("csv.atlantis", bytes(news), 0, 1)).isEqualTo(news);
        assertThat(HexFormat.of().formatHex(bytes(news), 0, 10))
                .isEqualTo("c301" + Topic.OBSERVATIONS.serde().fingerprint());
    }

    @Test
    void shouldSayWhyARecordIsUnusable() {
        byte[] good = bytes(news("csv.atlantis", 1000L, DAY));
        assertRefused("csv.atlantis", null, "no value");
        assertRefused("csv.atlantis", "some plain text".getBytes(StandardCharsets.UTF_8), "single-object");
        assertRefused(
                "csv.atlantis",
                Topic.DEAD_LETTERS.serde().encode(new DeadLetter("r", "t", 0, 0L, null)),
                "no known version");
        assertRefused("csv.atlantis", Arrays.copyOf(good, 20), "damaged");
        assertRefused("csv.lemuria", good, "key");
        assertRefused("A/b", bytes(news("A/b", 1000L, DAY)), "region id");
        assertRefused("csv.atlantis", bytes(news("csv.atlantis", 0L, DAY)), "population");
        assertRefused("csv.atlantis", bytes(news("csv.atlantis", 1000L, DAY.plusYears(8000))), "a day");
        int other = (ObservationRules.partitionOf("csv.atlantis", 6) + 1) % 6;
        assertThatThrownBy(() -> ObservationRules.read("csv.atlantis", good, other, 6))
                .hasMessageContaining("murmur2");
    }

    @Test
    void shouldSurviveAnyDamageToARecord() {
        byte[] good = bytes(news("csv.atlantis", 1000L, DAY));
        Random random = new Random(1);
        int refused = 0;
        for (int trial = 0; trial < 5000; trial++) {
            byte[] damaged = good.clone();
            int at = 10 + random.nextInt(good.length - 10);
            // A run of high bytes is a huge length, which must not be allocated.
            Arrays.fill(damaged, at, Math.min(at + 1 + random.nextInt(5), good.length), (byte)
                    (trial % 2 == 0 ? 0xfe : random.nextInt()));
            damaged[Math.min(at + 4, good.length - 1)] = (byte) random.nextInt(16);
            refused += Topic.OBSERVATIONS.serde().decodeIfOurs(damaged).isEmpty() ? 1 : 0;
        }
        assertThat(refused).isGreaterThan(1000);
    }
}
