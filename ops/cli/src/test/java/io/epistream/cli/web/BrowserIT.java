package io.epistream.cli.web;

import static io.epistream.cli.support.Api.eventually;
import static io.epistream.cli.support.Fixtures.day;
import static org.assertj.core.api.Assertions.assertThat;

import io.epistream.cli.support.Api;
import io.epistream.cli.support.Fixtures;
import io.epistream.cli.support.Machine;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.interactions.Actions;

/** The web page in Chromium. */
@Tag("full")
class BrowserIT {
    @RegisterExtension
    static final Machine MACHINE = Machine.forWholeClass();

    private static final Api API = Api.onFreePort();
    private static final int TINY_REGIONS = 3600;
    private static final String HOSTILE = "<img src=x onerror=alert(1)>";

    @RegisterExtension
    static final Browser BROWSER = new Browser();

    @BeforeAll
    static void start() {
        write(130);
        String tiny = IntStream.range(0, TINY_REGIONS)
                .mapToObj(i -> day(129) + ",Hamlet " + i + ",100,1\n")
                .collect(Collectors.joining());
        Path many = Fixtures.write(MACHINE.folder.resolve("many.csv"), "date,region,population,new_cases\n" + tiny);
        MACHINE.start("run --poll 300ms --csv own.csv --port", API.port(), "--replay-from", day(60), "--csv", many);
        API.awaitEstimates(TINY_REGIONS + 3, day(129));
    }

    private static void write(int days) {
        Fixtures.write(
                MACHINE.folder.resolve("own.csv"),
                Fixtures.ownCsv(3, days).replace(",R1,", ",São Paulo,").replace(",R2,", "," + HOSTILE + ","));
    }

    @Test
    void shouldFindARegionAndRedrawItsWhatIfByKeyboard() {
        BROWSER.driver.get(API.url("/"));
        BROWSER.awaitText("50 of 3,603 regions");
        BROWSER.driver.findElement(By.id("search")).sendKeys("sao p");
        BROWSER.awaitText("1 of 1 region");
        assertThat(BROWSER.driver.getCurrentUrl()).endsWith("?q=sao+p");
        // A live update may replace the link at any moment; the focus has to stay with it.
        BROWSER.script("document.querySelector('.regions tbody a').focus()");
        new Actions(BROWSER.driver).sendKeys(Keys.ENTER).perform();
        BROWSER.awaitText("#outcome", "No season is known");

        String picture = "document.querySelector('#what-if canvas')?.toDataURL()";
        eventually(() -> BROWSER.script(picture).length() > 5000);
        String before = BROWSER.script(picture);
        BROWSER.driver.findElement(By.id("contact")).sendKeys(Keys.END);
        eventually(() -> BROWSER.script("document.querySelectorAll('#outcome .plain tbody tr').length")
                        .equals("4")
                && !BROWSER.script(picture).equals(before));
        assertThat(BROWSER.driver.getCurrentUrl()).endsWith("/regions/csv.sao-paulo?contact=80");

        BROWSER.driver.navigate().refresh();
        BROWSER.awaitText("+80%");
        BROWSER.awaitText("#outcome", "Averted");
        BROWSER.find("#above").sendKeys("0");
        BROWSER.awaitText("#outcome", "over 99%");
        BROWSER.click("[data-key='Projection baseline']");
        BROWSER.awaitText("#outcome", "Peak active");
        assertThat(BROWSER.driver.getCurrentUrl()).contains("base=baseline");
    }

    @Test
    void shouldUpdateLiveAndKeepNamesAsText() {
        BROWSER.driver.get(API.url("/?q=onerror"));
        BROWSER.awaitText(HOSTILE);
        BROWSER.awaitText("Live");
        write(132);
        eventually(() ->
                BROWSER.script("document.querySelector('.regions').innerText").contains("21 Aug 2021"));
        assertThat(BROWSER.script("document.querySelectorAll('main img').length"))
                .isEqualTo("0");
    }

    @ParameterizedTest
    @CsvSource({
        "ca de ny tx ga al, us:6",
        "de fr it es pl, europe:5",
        "georgia texas ohio, us:3",
        "bavaria berlin saxony, germany:3",
        "brazil kenya georgia viet-nam, world:4",
        "us us.georgia us.texas us.ohio georgia peru chad, world:4 us:3",
        "north south east, ''"
    })
    void shouldChooseMapsByTheRegionsNames(String ids, String maps) {
        BROWSER.driver.get(API.url("/upload"));
        assertThat(BROWSER.driver.executeScript("""
                const regions = arguments[0].split(' ').map(name => ({region: `csv.${name}`, name}));
                return import('/assets/places.js')
                    .then(({mapsFor}) => mapsFor(regions).map(map => `${map.key}:${map.regions.size}`).join(' '));
                """, ids)).isEqualTo(maps);
    }

    @Test
    void shouldCompareRegionsOnOneChart() {
        BROWSER.driver.get(API.url("/regions/csv.r0"));
        BROWSER.click("[data-key=compare]");
        BROWSER.click(".chip[data-key='csv.sao-paulo']");
        BROWSER.awaitText(".u-legend", "São Paulo");
        BROWSER.awaitText(".u-legend", "R0");
        assertThat(BROWSER.driver.getCurrentUrl()).endsWith("/compare?regions=csv.r0%2Ccsv.sao-paulo");
    }

    @Test
    void shouldLetAnUploadsColumnsBeCorrectedAndKeepItsTextAsText() {
        String rows = IntStream.range(0, 60)
                .mapToObj(i -> day(i) + "," + HOSTILE + "," + Math.round(20 * Math.exp(0.05 * i)) + "," + i % 9 + "\n")
                .collect(Collectors.joining());
        BROWSER.driver.get(API.url("/compare"));
        BROWSER.awaitText("Choose regions");
        BROWSER.drop("my table.csv", "date,region,<i>sick</i>,visits\n" + rows);
        BROWSER.awaitText(".refusal", "<i>sick</i>");

        BROWSER.choose("[data-key='column 2']", "new_cases");
        BROWSER.awaitText("#command", "run --csv 'my table.csv' --column 'new_cases=<i>sick</i>'");
        BROWSER.awaitText("h3.chapter", HOSTILE + " ▲ Growing");
        assertThat(BROWSER.count("main img, .preview i, .refusal")).isZero();
        assertThat(API.json("/api/v1/regions")).hasSize(TINY_REGIONS + 3);
    }

    @ParameterizedTest
    @CsvSource({
        "/, Recent alerts",
        "/regions/csv.r0, In the week to",
        "/regions/csv.r0?base=baseline, Peak active",
        "/regions/csv.hamlet-7, There is no estimate",
        "/compare?regions=csv.r0, Share of peak",
        "/upload, nothing is stored"
    })
    void shouldFitAPhone(String path, String text) {
        BROWSER.driver.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", 375, "height", 700, "deviceScaleFactor", 2, "mobile", false));
        BROWSER.driver.get(API.url(path));
        BROWSER.awaitText(text);
        assertThat(Integer.parseInt(BROWSER.script("document.documentElement.scrollWidth")))
                .isLessThanOrEqualTo(375);
        BROWSER.driver.executeCdpCommand("Emulation.clearDeviceMetricsOverride", Map.of());
    }

    @Test
    void shouldShowTheApisDescription() {
        BROWSER.driver.get(API.url("/docs"));
        assertThat(BROWSER.find(".opblock-post").getText()).contains("scenarios");
    }
}
