package io.epistream.cli.web;

import static io.epistream.cli.support.Api.eventually;
import static io.epistream.cli.support.Fixtures.day;
import static org.assertj.core.api.Assertions.assertThat;

import io.epistream.cli.support.Api;
import io.epistream.cli.support.Fixtures;
import io.epistream.cli.support.Machine;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.logging.Level;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openqa.selenium.By;
import org.openqa.selenium.Dimension;
import org.openqa.selenium.Keys;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogType;

/** The web page in Chromium, which is found on the PATH with its driver. */
@Tag("full")
class BrowserIT {
    @RegisterExtension
    static final Machine MACHINE = Machine.forWholeClass();

    private static final Api API = Api.onFreePort();
    private static final int TINY_REGIONS = 3600;
    private static final String HOSTILE = "<img src=x onerror=alert(1)>";

    private static ChromeDriver browser;

    @BeforeAll
    static void start() {
        write(130);
        String tiny = IntStream.range(0, TINY_REGIONS)
                .mapToObj(i -> day(129) + ",Hamlet " + i + ",100,1\n")
                .collect(Collectors.joining());
        Path many = Fixtures.write(MACHINE.folder.resolve("many.csv"), "date,region,population,new_cases\n" + tiny);
        MACHINE.start("run --poll 300ms --csv own.csv --port", API.port(), "--replay-from", day(60), "--csv", many);
        API.awaitEstimates(TINY_REGIONS + 3, day(129));

        ChromeOptions options = new ChromeOptions()
                .setBinary(onPath("chromium").toFile())
                .addArguments(
                        "--headless",
                        "--disable-gpu",
                        "--disable-quic",
                        "--no-first-run",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--disable-sync");
        if (System.getProperty("user.name").equals("root")) {
            options.addArguments("--no-sandbox");
        }
        options.setCapability("goog:loggingPrefs", Map.of(LogType.BROWSER, "ALL"));
        browser = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(onPath("chromedriver").toFile())
                        .build(),
                options);
        browser.manage().timeouts().implicitlyWait(Duration.ofSeconds(30));
    }

    private static void write(int days) {
        Fixtures.write(
                MACHINE.folder.resolve("own.csv"),
                Fixtures.ownCsv(3, days).replace(",R1,", ",São Paulo,").replace(",R2,", "," + HOSTILE + ","));
    }

    private static Path onPath(String program) {
        return Stream.of(System.getenv("PATH").split(":"))
                .map(folder -> Path.of(folder, program))
                .filter(Files::isExecutable)
                .findFirst()
                .orElseThrow(() -> new AssertionError(program + " is not on the PATH"));
    }

    @AfterAll
    static void quit() {
        browser.quit();
    }

    @BeforeEach
    void widen() {
        browser.manage().window().setSize(new Dimension(1300, 900));
    }

    @AfterEach
    void shouldHaveLoggedNoErrors() {
        assertThat(browser.manage().logs().get(LogType.BROWSER).getAll())
                .filteredOn(entry -> entry.getLevel().intValue() >= Level.WARNING.intValue())
                .isEmpty();
    }

    private static String script(String expression) {
        return String.valueOf(browser.executeScript("return " + expression));
    }

    private static void awaitText(String text) {
        eventually(() -> script("document.body.innerText").contains(text));
    }

    @Test
    void shouldFindARegionAndRedrawItsWhatIfByKeyboard() {
        browser.get(API.url("/"));
        awaitText("50 of 3,603 regions");
        browser.findElement(By.id("search")).sendKeys("sao p");
        awaitText("1 of 1 regions");
        assertThat(browser.getCurrentUrl()).endsWith("?q=sao+p");
        // A live update may replace the link at any moment; the focus has to stay with it.
        script("document.querySelector('.regions tbody a').focus()");
        new Actions(browser).sendKeys(Keys.ENTER).perform();
        awaitText("Peak active");

        String picture = "document.querySelector('#what-if canvas')?.toDataURL()";
        eventually(() -> script(picture).length() > 5000);
        String before = script(picture);
        browser.findElement(By.id("contact")).sendKeys(Keys.END);
        eventually(() ->
                script("document.querySelectorAll('#outcome tbody tr').length").equals("2")
                        && !script(picture).equals(before));
        assertThat(browser.getCurrentUrl()).endsWith("/regions/csv.sao-paulo?contact=80");

        browser.navigate().refresh();
        awaitText("+80%");
    }

    @Test
    void shouldUpdateLiveAndKeepNamesAsText() {
        browser.get(API.url("/?q=onerror"));
        awaitText(HOSTILE);
        awaitText("Live");
        write(132);
        eventually(() -> script("document.querySelector('.regions').innerText").contains("21 Aug 2021"));
        assertThat(script("document.querySelectorAll('main img').length")).isEqualTo("0");
    }

    @ParameterizedTest
    @CsvSource({"/, Recent alerts", "/regions/csv.r0, Peak active", "/regions/csv.hamlet-7, There is no estimate"})
    void shouldFitAPhone(String path, String text) {
        browser.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", 375, "height", 700, "deviceScaleFactor", 2, "mobile", false));
        browser.get(API.url(path));
        awaitText(text);
        assertThat(Integer.parseInt(script("document.documentElement.scrollWidth")))
                .isLessThanOrEqualTo(375);
        browser.executeCdpCommand("Emulation.clearDeviceMetricsOverride", Map.of());
    }

    @Test
    void shouldShowTheApisDescription() {
        browser.get(API.url("/docs"));
        assertThat(browser.findElement(By.cssSelector(".opblock-post")).getText())
                .contains("scenarios");
    }
}
