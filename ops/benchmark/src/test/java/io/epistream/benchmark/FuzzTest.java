package io.epistream.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class FuzzTest {
    @Test
    void shouldReadOrRefuseEachDamagedFileInASmallHeap() throws IOException, InterruptedException {
        Path root = Path.of(System.getProperty("epistream.root"));
        try (Bench bench = new Bench(root, root)) {
            Fuzz.Outcome outcome = Fuzz.run(bench, 2000);
            // Damage that never got past the first check, or never mattered, would show nothing.
            assertThat(outcome.read()).isGreaterThan(100);
            assertThat(outcome.refused()).isGreaterThan(1000);
        }
    }
}
