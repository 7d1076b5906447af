package io.epistream.cli.forecasts;

import io.epistream.cli.support.Cli;
import io.epistream.cli.support.Machine;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** The expected projection against "like the earlier years", on seven real series. */
@Tag("full")
class ProjectionSkillIT {
    @RegisterExtension
    final Machine machine = Machine.forEachTest();

    @Test
    void shouldBeatTheClimatologyWithCalibratedIntervals() {
        System.out.println(
                machine.other("/usr/bin/python3 -B", Cli.SHARED.resolve("score/projections.py"), Machine.LAUNCHER)
                        .finish()
                        .succeeded()
                        .out());
    }
}
