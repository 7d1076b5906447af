package io.epistream.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.epistream.cli.support.Cli;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.management.JMException;
import javax.management.ObjectName;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CompilerChoiceTest {
    private static Object command(String name) throws JMException {
        return ManagementFactory.getPlatformMBeanServer()
                .invoke(new ObjectName("com.sun.management:type=DiagnosticCommand"), name, null, null);
    }

    @Test
    void shouldApplyTheLaunchersFileFromAFolderWithSpaces(@TempDir Path folder) throws IOException, JMException {
        Path file = Files.copy(
                Cli.ROOT.resolve("ops/cli/src/main/dist/bin/compiler.json"), folder.resolve("my compiler.json"));
        try {
            CompilerChoice.apply(file.toString());

            assertThat(command("compilerDirectivesPrint").toString()).contains("io/epistream/model/*");
        } finally {
            command("compilerDirectivesClear");
        }
    }
}
