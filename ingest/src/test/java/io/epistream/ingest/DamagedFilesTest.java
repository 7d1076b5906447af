package io.epistream.ingest;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.epistream.ingest.feed.Feed;
import io.epistream.ingest.feed.Ledger;
import io.epistream.ingest.table.ReadOptions;
import io.epistream.schemas.ObservationRules;
import io.epistream.schemas.Topic;
import io.epistream.schemas.UserError;
import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A seeded property: whatever happens to a file, a reader gives records that the forecaster takes, or a clear error. */
class DamagedFilesTest {
    private static final String WIDE =
            "Province/State,Country/Region,3/1/20,3/2/20,3/13/20\nNorth,Arcadia,1,2,3\nSouth,Arcadia,4,5,6\n,\"B, East\",7,8,9\n";
    private static final Map<String, String> FILES = Map.of(
            "own.csv",
            "published,date,region,population,total_cases\n,13/03/2021,Zürich,\"1,500,000\",980\n2021-04-01,14 Mar 2021,北京,20,1.5e3\n,2021-W11,b,7,1\n",
            "jhu/" + Pulls.JHU + "confirmed_global.csv",
            WIDE,
            "jhu/" + Pulls.JHU + "deaths_global.csv",
            WIDE,
            "jhu/" + Pulls.LOOK_UP,
            "Admin2,Province_State,Country_Region,Population\n,,Arcadia,900\n,North,Arcadia,800\n",
            "pcm-dpc/" + Pulls.REGIONAL,
            "data,codice_regione,denominazione_regione,totale_casi,note\n2020-05-01T17:00:00,04,Trento,1,\"a\nb\"\n2020-05-02,1,x,2,\n");
    private static final List<String> SPLINTERS = List.of(
            "\"",
            ",",
            ";",
            "\n",
            "\r",
            "\t",
            " ",
            "\0",
            "-",
            ".",
            "/",
            "9999999999999999999",
            "e99",
            "\uFEFF",
            "٣",
            "1899",
            "");

    @ParameterizedTest
    @ValueSource(strings = {"own.csv", "confirmed_global.csv", "deaths_global.csv", "LookUp_Table.csv", "regioni.csv"})
    void shouldNeverCrash(String ending, @TempDir Path folder) {
        FILES.forEach((name, text) -> Pulls.write(folder.resolve(name), text));
        String name = FILES.keySet().stream()
                .filter(file -> file.endsWith(ending))
                .findFirst()
                .orElseThrow();
        List<Feed> feeds = new Sources(
                        folder,
                        null,
                        null,
                        List.of(folder.resolve("own.csv").toString()),
                        false,
                        ReadOptions.NONE,
                        Duration.ZERO)
                .feeds(warning -> {});
        Feed feed = feeds.get(name.startsWith("jhu") ? 0 : name.startsWith("pcm") ? 2 : 3);
        Random random = new Random(ending.hashCode());
        int read = 0;
        for (int trial = 0; trial < 1500; trial++) {
            Pulls.write(folder.resolve(name), damaged(FILES.get(name).getBytes(UTF_8), random));
            try {
                new Ledger()
                        .news(feed.pull(), ObservationRules.LAST_DATE, id -> true)
                        .forEach(news -> ObservationRules.read(
                                news.getRegion(), Topic.OBSERVATIONS.serde().encode(news), 0, 1));
                read++;
            } catch (UserError e) {
                assertThat(e.getMessage()).startsWith(folder.toString());
            }
        }
        assertThat(read).isBetween(100, 1499);
    }

    private static byte[] damaged(byte[] whole, Random random) {
        byte[] bytes = whole;
        for (int blows = 1 + random.nextInt(3); blows > 0 && bytes.length > 0; blows--) {
            int from = random.nextInt(bytes.length);
            int to = random.nextInt(10) == 0 ? bytes.length : Math.min(from + random.nextInt(4), bytes.length);
            ByteArrayOutputStream out = new ByteArrayOutputStream();
            out.write(bytes, 0, from);
            out.writeBytes(
                    random.nextInt(4) == 0
                            ? new byte[] {(byte) random.nextInt()}
                            : SPLINTERS.get(random.nextInt(SPLINTERS.size())).getBytes(UTF_8));
            out.write(bytes, to, bytes.length - to);
            bytes = out.toByteArray();
        }
        return bytes;
    }
}
