package io.epistream.ingest.fetch;

import static org.assertj.core.api.Assertions.assertThat;

import io.epistream.schemas.Pause;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class DiskLocationTest {
    @Test
    @DisabledOnOs(OS.WINDOWS)
    void shouldReadASettledFileOnceAndStillSeeAChangeThatKeepsItsSizeAndTime(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("cases.csv"), "2021-05-03,17");
        FileTime modified = Files.getLastModifiedTime(file);
        Location location = DiskLocation.of(file.toString());
        assertThat(location.fetch().orElseThrow()).isNotSameAs(location.fetch().orElseThrow());

        Pause.of(DiskLocation.SETTLED.plus(Duration.ofMillis(100)));
        assertThat(location.fetch().orElseThrow()).isSameAs(location.fetch().orElseThrow());

        Files.setLastModifiedTime(Files.writeString(file, "2021-05-03,71"), modified);
        Pause.of(DiskLocation.SETTLED.plus(Duration.ofMillis(100)));
        assertThat(location.fetch().orElseThrow().bytes())
                .asString(StandardCharsets.UTF_8)
                .isEqualTo("2021-05-03,71");

        Files.delete(file);
        assertThat(location.fetch()).isEmpty();
    }
}
