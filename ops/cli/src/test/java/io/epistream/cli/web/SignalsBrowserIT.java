package io.epistream.cli.web;

import static io.epistream.cli.support.Api.eventually;

import io.epistream.cli.support.Api;
import io.epistream.cli.support.Cli;
import io.epistream.cli.support.Machine;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Emergency visits and wastewater in Chromium, on published data. */
@Tag("full")
class SignalsBrowserIT {
    @RegisterExtension
    static final Browser BROWSER = new Browser();

    @RegisterExtension
    final Machine machine = Machine.forEachTest();

    private final Api api = Api.onFreePort();

    @Test
    void shouldShowVisitsAsSharesAndSamplesUnderTheCurve() {
        machine.start(
                "run --until 2025-01-15 --regions cdc-flu.new-york,amelag-*,csv.* --port",
                api.port(),
                "--source=cdc-flu=" + Cli.SHARED.resolve("feeds/live/cdc-flu"),
                "--source=amelag-covid=" + Cli.SHARED.resolve("signals/amelag"),
                "--csv",
                Cli.ROOT.resolve("forecaster/examples/wastewater.csv"));
        eventually(() -> Stream.of("cdc-flu.new-york", "amelag-covid.deutschland", "csv.riverton")
                .allMatch(id -> api.get("/api/v1/regions/" + id + "/forecast").statusCode() == 200));

        BROWSER.driver.get(api.url("/?source=amelag-covid"));
        BROWSER.awaitText("load in wastewater");
        BROWSER.driver.get(api.url("/regions/cdc-flu.new-york"));
        BROWSER.awaitText("Weekly share of emergency visits");
        BROWSER.driver.get(api.url("/regions/csv.riverton"));
        BROWSER.awaitText("Load in wastewater in the last week");
        BROWSER.awaitText("samples from 4 sites");
        BROWSER.awaitText("A ring is a non-detect");
    }
}
