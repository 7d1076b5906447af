package io.epistream.ingest.jhu;

import static io.epistream.ingest.Pulls.JHU;
import static io.epistream.ingest.Pulls.lines;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.epistream.ingest.Pulls;
import io.epistream.ingest.feed.Feed;
import io.epistream.ingest.fetch.Location;
import io.epistream.ingest.table.ReadOptions;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JhuFeedsTest {
    private static final String HEADER = "Province/State,Country/Region,Lat,Long,3/1/20,3/2/20\n";
    private static final String CASES = HEADER + """
            North,Arcadia,1,2,10,20
            South,Arcadia,,,1,2
            ,"Borduria, East",1,2,5,
            Isle,"Borduria, East",1,2,7,8
            ,Cape Verde,1,2,3,4
            """;

    @TempDir
    Path root;

    private final List<String> warnings = new ArrayList<>();
    private JhuFeeds feeds;

    @BeforeEach
    void writeFiles() {
        feeds = new JhuFeeds(Location.of(root.toString(), Duration.ZERO), ReadOptions.NONE, warnings::add);
        write("confirmed_global", CASES);
        write("deaths_global", HEADER + ",Cape Verde,1,2,0,1\nSouth,Arcadia,,,0,1\nNorth,Arcadia,1,2,2,3\n");
        write("recovered_global", HEADER + ",Arcadia,1,2,4,0\n");
        Pulls.write(root.resolve(Pulls.LOOK_UP), """
                UID,Admin2,Province_State,Country_Region,Population
                1,,,Arcadia,900
                2,,North,Arcadia,800
                3,,,Cabo Verde,500
                4,,Utopia,US,70
                5,Elm,Utopia,US,60
                """);
    }

    private void write(String series, String text) {
        Pulls.write(root.resolve(JHU + series + ".csv"), text);
    }

    @Test
    void shouldJoinByPlaceAndSumCountriesThatComeOnlyInParts() {
        assertThat(lines(feeds.global().pull()))
                .containsExactly(
                        "jhu.arcadia 900 2020-03-01 total_cases=11 total_deaths=2 total_recovered=4",
                        "jhu.arcadia 900 2020-03-02 total_cases=22 total_deaths=4 total_recovered=0",
                        "jhu.arcadia.north 800 2020-03-01 total_cases=10 total_deaths=2",
                        "jhu.arcadia.north 800 2020-03-02 total_cases=20 total_deaths=3",
                        "jhu.arcadia.south null 2020-03-01 total_cases=1 total_deaths=0",
                        "jhu.arcadia.south null 2020-03-02 total_cases=2 total_deaths=1",
                        "jhu.borduria-east null 2020-03-01 total_cases=5",
                        "jhu.borduria-east.isle null 2020-03-01 total_cases=7",
                        "jhu.borduria-east.isle null 2020-03-02 total_cases=8",
                        "jhu.cabo-verde 500 2020-03-01 total_cases=3 total_deaths=0",
                        "jhu.cabo-verde 500 2020-03-02 total_cases=4 total_deaths=1");
        assertThat(warnings).isEmpty();
    }

    @Test
    void shouldReadTheSameAfterASpreadsheet() {
        List<String> clean = lines(feeds.global().pull());
        write(
                "confirmed_global",
                "\uFEFF"
                        + CASES.replace(',', ';')
                                .replace("; East", ", East")
                                .replace("3/1/20;3/2/20", "01.03.2020;02.03.2020")
                                .replace("\n", "\r\n"));
        assertThat(lines(feeds.global().pull())).isEqualTo(clean);
    }

    @Test
    void shouldSumCountiesIntoStatesButNotIntoTheCountry() {
        write(
                "confirmed_US",
                "UID,FIPS,Admin2,Province_State,Country_Region,3/1/20\n5,5.0,Elm,Utopia,US,4\n6,,Unassigned,Utopia,US,3\n7,,,Atoll,US,9\n");
        write(
                "deaths_US",
                "UID,FIPS,Admin2,Province_State,Country_Region,Population,3/1/20\n6,,Unassigned,Utopia,US,0,0\n5,5.0,Elm,Utopia,US,60,1\n");
        assertThat(lines(feeds.usCounties().pull()))
                .containsExactly(
                        "jhu.us.atoll null 2020-03-01 total_cases=9",
                        "jhu.us.utopia 70 2020-03-01 total_cases=7 total_deaths=1",
                        "jhu.us.utopia.elm 60 2020-03-01 total_cases=4 total_deaths=1",
                        "jhu.us.utopia.unassigned null 2020-03-01 total_cases=3 total_deaths=0");
    }

    @Test
    void shouldWaitForADayUntilEveryFileHasIt() {
        write("recovered_global", "Province/State,Country/Region,3/1/20\n,Arcadia,4\n");
        assertThat(lines(feeds.global().pull())).isNotEmpty().noneMatch(line -> line.contains("2020-03-02"));
    }

    @Test
    void shouldHoldBackASumThatLacksAPart() {
        write("confirmed_global", CASES.replace("South,Arcadia,,,1,2", "South,Arcadia,,1,2"));
        assertThat(lines(feeds.global().pull()))
                .anyMatch(line -> line.startsWith("jhu.arcadia.north "))
                .noneMatch(line -> line.startsWith("jhu.arcadia "));
        assertThat(warnings).singleElement().asString().contains("confirmed_global.csv:3: row skipped");
    }

    @Test
    void shouldRefuseAFileCutOffAtTheEndOfARow() {
        write("deaths_global", CASES);
        write("confirmed_global", CASES.substring(0, CASES.indexOf("South")));
        assertThatThrownBy(() -> feeds.global().pull()).hasMessageContainingAll("confirmed_global.csv:2", "cut off");
    }

    @Test
    void shouldNotParseUnchangedFilesAgain() {
        Feed feed = feeds.global();
        assertThat(feed.pull()).isSameAs(feed.pull());
    }
}
