package io.epistream.cli.web;

import static io.epistream.cli.support.Api.eventually;

import io.epistream.cli.support.Api;
import io.epistream.cli.support.Cli;
import io.epistream.cli.support.Machine;
import java.time.LocalDate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** The maps and the upload in Chromium, on published data. */
@Tag("full")
class RealDataBrowserIT {
    @RegisterExtension
    static final Browser BROWSER = new Browser();

    @RegisterExtension
    final Machine machine = Machine.forEachTest();

    private final Api api = Api.onFreePort();

    private static String tile(String region) {
        return ".map a[href='/regions/" + region + "']";
    }

    private static String source(String name) {
        return "--source=" + name + "=" + Cli.SHARED.resolve("feeds/live").resolve(name);
    }

    @Test
    void shouldShowARecordWaveBesideAnUnclearTrend() {
        machine.start("run --until 2021-11-20 --port", api.port(), "--feeds", Cli.FEEDS);
        api.awaitEstimates(314, LocalDate.of(2020, 1, 1));
        BROWSER.driver.get(api.url("/?source=jhu"));
        // All of JHU's countries: it also lists two ships, two Olympic Games and Antarctica.
        BROWSER.awaitCount(".map a", 196);
        BROWSER.click("[data-key='Map europe']");
        BROWSER.awaitText(tile("jhu.germany"), "+31%");
        BROWSER.awaitCount(tile("jhu.austria") + ".record", 1);
        BROWSER.awaitText(".alerts", "never sent");

        BROWSER.click("[data-key='source dpc']");
        BROWSER.awaitCount(".map a", 21);
        BROWSER.awaitText(".spotlight", "Italy");
    }

    @Test
    void shouldMapAnInfluenzaSeasonAndNameItsSignals() {
        machine.start(
                "run --until 2025-01-15 --port", api.port(), source("cdc-flu"), source("rki-flu"), source("ecdc-ili"));
        eventually(() -> Stream.of("cdc-flu.new-york", "rki-flu.bayern", "ecdc-ili.belgium")
                .allMatch(id -> api.get("/api/v1/regions/" + id + "/forecast").statusCode() == 200));
        BROWSER.driver.get(api.url("/?source=rki-flu"));
        BROWSER.awaitCount(".map a", 16);
        BROWSER.click("[data-key='source ecdc-ili']");
        BROWSER.awaitCount(tile("ecdc-ili.belgium"), 1);
        BROWSER.awaitText(".regions thead", "Weekly rate");
        BROWSER.click("[data-key='source cdc-flu']");
        BROWSER.awaitCount(".map a", 52);
        BROWSER.awaitCount(".regions tbody .spark .line", 50);

        BROWSER.click(tile("cdc-flu.new-york"));
        BROWSER.awaitText("Admissions in the last week");
        BROWSER.awaitText("#seasons", "2023–24");
        BROWSER.awaitText("#seasons", "The peak");
        BROWSER.awaitText("#outcome", "earlier seasons");
        BROWSER.awaitText("#record", "WIS ÷ flat");
        BROWSER.awaitText("Generation time");

        // It is over the API's limit until the page has compressed it.
        BROWSER.click("nav a[href='/upload']");
        BROWSER.find("#file")
                .sendKeys(Cli.SHARED.resolve("tables/who-global-weekly.csv").toString());
        BROWSER.awaitText("#command", "run --csv who-global-weekly.csv");
        BROWSER.awaitText(".preview th.used", "Date_reported");
        BROWSER.choose("[aria-label='Another region']", "csv.malta");
        BROWSER.awaitText("h3.chapter", "Malta");
    }
}
