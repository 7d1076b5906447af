package io.epistream.ingest.publish.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.epistream.ingest.Tables;
import io.epistream.ingest.feed.Ledger;
import io.epistream.schemas.ObservationRules;
import io.epistream.schemas.RegionPatterns;
import io.epistream.schemas.avro.Observations;
import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.Test;

class WithdrawalPlanTest {
    private static final String ROWS =
            "date,region,new_cases\n2024-03-01,a,5\n2024-03-02,a,6\n2024-03-01,b,7\n2024-03-02,b,8\n";
    private static final String MISTYPED = "2042-03-03,a,9\n2042-03-04,a,9\n";
    private static final LocalDate NEXT_YEAR = LocalDate.of(2025, 1, 1);

    private final Ledger ledger = new Ledger();

    private List<String> pull(String table, String... regions) {
        RegionPatterns wanted = regions.length == 0 ? RegionPatterns.ALL : new RegionPatterns(List.of(regions));
        return send(ledger.news(new Tables().pull(table), ObservationRules.LAST_DATE, wanted));
    }

    private List<String> withdraw(String region, LocalDate from, LocalDate to) {
        return send(new WithdrawalPlan(ledger, region::equals, from, to).records());
    }

    private List<String> send(List<Observations> records) {
        records.forEach(ledger::record);
        return records.stream()
                .map(record -> record.getRegion() + " " + record.getDays().size() + " days to " + record.getSourceDate()
                        + (record.getSourceDateCorrected() ? " corrected" : "")
                        + (record.getWithdrawal() == null
                                ? ""
                                : " without " + record.getWithdrawal().getFrom() + ".."
                                        + record.getWithdrawal().getTo()))
                .toList();
    }

    @Test
    void shouldMoveTheWholeSourceBackAfterAMistypedYear() {
        pull(ROWS + MISTYPED);
        pull("date,region,new_cases\n2026-01-01,other,1\n");
        assertThat(pull(ROWS.replace("b,8", "b,80"))).isEmpty();
        assertThat(withdraw("csv.a", NEXT_YEAR, null))
                .containsExactly(
                        "csv.a 0 days to 2024-03-02 corrected without 2042-03-03..2042-03-04",
                        "csv.b 0 days to 2024-03-02 corrected");
        assertThat(pull(ROWS.replace("b,8", "b,80"))).containsExactly("csv.b 1 days to 2024-03-02");
    }

    @Test
    void shouldMoveTheSourceBackWhenTheMistypedRowsWereNeverStored() {
        pull(ROWS + MISTYPED, "csv.b");
        assertThat(withdraw("csv.b", NEXT_YEAR, null)).containsExactly("csv.b 0 days to 2024-03-02 corrected");
    }

    @Test
    void shouldMoveBackARegionThatLeftBetweenTwoMistypedDates() {
        pull(ROWS + MISTYPED);
        pull(ROWS + MISTYPED + "2042-03-05,a,1\n", "csv.a");
        assertThat(withdraw("csv.a", NEXT_YEAR, null)).contains("csv.b 0 days to 2024-03-02 corrected");
    }

    @Test
    void shouldForgetDaysAndRegionsSoThatAPullSendsThemAgain() {
        pull(ROWS);
        assertThat(withdraw("csv.a", null, LocalDate.of(2024, 3, 1)))
                .containsExactly("csv.a 0 days to 2024-03-02 without 2024-03-01..2024-03-01");
        assertThat(withdraw("csv.b", null, null)).containsExactly("csv.b 0 days to 2024-03-02 without null..null");
        assertThat(ledger.holdings()).extracting(Ledger.Holding::id).containsExactly("csv.a");
        assertThat(withdraw("csv.a", NEXT_YEAR, null)).isEmpty();
        assertThat(pull(ROWS)).containsExactly("csv.a 1 days to 2024-03-02", "csv.b 2 days to 2024-03-02");
    }
}
