package io.epistream.ingest.layout.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.epistream.ingest.Tables;
import io.epistream.ingest.feed.DailyCounts;
import io.epistream.ingest.feed.Region;
import io.epistream.schemas.avro.SiteSample;
import java.time.LocalDate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SignalTablesTest {
    private final Tables tables = new Tables();

    @ParameterizedTest
    @CsvSource({
        "ed_share,0.02,ed_share=20000",
        "ed_share,0,ed_share=0",
        "percent_visits_covid,0.5,ed_share=5000",
        "ED visits (%),2,ed_share=20000",
        "positivity,12.5%,positivity=125000",
        "positivity,12.5,positivity=125000",
        "positive_rate,0.25,positivity=250000",
        "Percent positive,0.9,positivity=9000",
        "reporting_share,0.6,reporting_share=600000",
        "total_vaccinated,70,total_vaccinated=70",
        "new_vaccinated,7,new_vaccinated=7",
        "cumulative_fully_vaccinated,70,total_vaccinated=70"
    })
    void shouldReadEachSeriesBesideCounts(String header, String cell, String read) {
        assertThat(tables.lines("date,region,new_admissions," + header + "\n2024-01-06,A,9," + cell + "\n"))
                .containsExactly("csv.a null 2024-01-06 new_admissions=9 " + read);
    }

    @Test
    void shouldNotTakeFirstDosesOrOneSlipForMore() {
        assertThat(
                        tables.lines(
                                "date,region,new_cases,people_vaccinated,positivity\n2024-01-01,A,1,5,0.1\n2024-01-02,A,2,6,0.2\n2024-01-03,A,3,7,20\n"))
                .containsExactly(
                        "csv.a null 2024-01-01 new_cases=1 positivity=100000",
                        "csv.a null 2024-01-02 new_cases=2 positivity=200000",
                        "csv.a null 2024-01-03 new_cases=3");
        assertThat(tables.warnings).singleElement().asString().contains("t.csv:4", "not a share");
    }

    @ParameterizedTest
    @CsvSource({
        "Total RSV Admissions,Percent Hospitals Reporting Influenza Admissions,Percent Hospitals Reporting RSV Admissions,80",
        "totalconfrsvnewadm,totalconfflunewadmperchosprep,totalconfrsvnewadmperchosprep,0.8"
    })
    void shouldTakeTheShareOfHospitalsThatGoesWithTheCounts(String counts, String other, String own, String cell) {
        assertThat(tables.lines(
                        String.join(",", "date,region", counts, other, own) + "\n2024-01-06,A,9,50," + cell + "\n",
                        "column new_admissions=" + counts))
                .containsExactly("csv.a null 2024-01-06 new_admissions=9 reporting_share=800000");
    }

    @Test
    void shouldReadSamplesOfAnySizeAndNonDetectsBySite() {
        assertThat(tables.lines("""
                sample_date,wwtp,copies
                2024-01-01,North,2e10
                2024-01-01,South,1e-7
                2024-01-04,North,<500
                2024-01-09,North,Not detected
                2024-01-09,South,0
                2024-01-10,South,-3
                """))
                .containsExactly(
                        "csv.t null 2024-01-01 North=2.0E10 South=1.0E-7",
                        "csv.t null 2024-01-04 North<500.0",
                        "csv.t null 2024-01-09 North<0.0 South<0.0");
        assertThat(tables.warnings).singleElement().asString().contains("t.csv:7", "not a load");
    }

    @Test
    void shouldAverageGenesButNotViruses() {
        String table = "date,site,virus,gene,load\n2024-01-01,A,X,g1,10\n2024-01-01,A,X,g2,30\n2024-01-01,A,Y,g1,900\n";
        assertThat(tables.lines(table, "where virus=X")).containsExactly("csv.t null 2024-01-01 A=20.0");
        assertThatThrownBy(() -> tables.pull(table)).hasMessageContaining("--where virus=X");
    }

    @Test
    void shouldAddUpThePopulationsOfSitesThatAreNeverSampledTogether() {
        String table = "date,site,wastewater,population\n2024-01-01,A,5,1000\n2024-01-02,B,6,#\n2024-01-03,A,7,1000\n";
        assertThat(tables.lines(table.replace("#", "2000")).get(0)).startsWith("csv.t 3000 ");
        assertThat(tables.lines(table.replace("#", "1000")).get(0)).startsWith("csv.t 1000 ");
    }

    @Test
    void shouldNotTakeAPatientsViralLoadForWastewaterOrDiseasesForRegions() {
        assertThatThrownBy(() -> tables.pull("age,date_onset,viral_load\n30,2024-01-01,2.5\n40,2024-01-02,7.5\n"))
                .hasMessageContaining("--line-list");
        assertThatThrownBy(
                        () -> tables.pull("date,state,percent_visits_covid,percent_visits_rsv\n2024-01-06,A,0.5,2.1\n"))
                .hasMessageContaining("--column ed_share=percent_visits_covid")
                .hasMessageNotContaining("*");
    }

    @Test
    void shouldKeepSitesAsRegionsWhereNothingIsSampled() {
        assertThat(tables.ids("date,site,new_cases\n2024-01-01,A,1\n2024-01-01,B,2\n2024-01-02,A,3\n2024-01-02,B,4\n"))
                .containsExactly("csv.a", "csv.b");
    }

    @Test
    void shouldMergeSamplesBySiteAndTellWhichAreNews() {
        String head =
                "date,region,site,wastewater,published\n2024-01-01,A,x,1,2024-01-02\n2024-01-01,A,y,2,2024-01-02\n";
        Region region = tables.pull(head + "2024-01-01,A,x,5,2024-01-05\n2024-01-01,A,z,7,2024-01-05\n")
                .regions()
                .get(0);
        LocalDate end = LocalDate.of(2024, 1, 9);
        DailyCounts first = region.knownOn(LocalDate.of(2024, 1, 2));
        DailyCounts last = region.knownOn(end);
        assertThat(last.lastDate(end)).isEqualTo("2024-01-01");
        assertThat(last.daysUnlike(last, end, true)).isEmpty();
        assertThat(last.daysUnlike(first, end, true).get(0).getSamples())
                .extracting(SiteSample::getValue)
                .containsExactly(5.0, 2.0, 7.0);
        assertThat(last.daysUnlike(first, end, false).get(0).getSamples())
                .extracting(SiteSample::getSite)
                .containsExactly("z");
    }

    @Test
    void shouldNotFitTheNumberOfPlantsAsCases() {
        assertThat(tables.lines("datum,n,viruslast,viruslast_normalisiert\n2024-01-03,8,20.5,30.5\n"))
                .containsExactly("csv.t null 2024-01-03 =30.5");
        assertThatThrownBy(() -> tables.pull(Tables.daily("date,n,level", 9, day -> 8 + day % 3 + ",1.5" + day)))
                .hasMessageContaining("no column is clearly one of counts")
                .hasMessageNotContaining("new_cases=n");
        assertThat(tables.lines(Tables.daily("date,n", 9, day -> 8 + day % 3)).get(0))
                .endsWith("new_cases=8");
    }

    @ParameterizedTest
    @CsvSource({"value,0.01#", "level,1234.5#", "residents,250000", "proportion,1#"})
    void shouldNotSuggestWhatIsNoCountAsCases(String header, String cell) {
        assertThatThrownBy(() ->
                        tables.pull(Tables.daily("date," + header, 9, day -> cell.replace("#", "" + (day + 1)))))
                .hasMessageContaining("name what is measured")
                .hasMessageNotContaining("new_cases");
    }

    @Test
    void shouldSuggestTheFieldThatAnIndicatorNames() {
        assertThatThrownBy(() ->
                        tables.pull("date,target,value\n2024-01-06,prop ed visits,0.01\n2024-01-06,admissions,40\n"))
                .hasMessageContaining("--column ed_share=value");
    }
}
