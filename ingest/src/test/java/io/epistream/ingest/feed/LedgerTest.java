package io.epistream.ingest.feed;

import static org.assertj.core.api.Assertions.assertThat;

import io.epistream.schemas.avro.DayReport;
import io.epistream.schemas.avro.Observations;
import io.epistream.schemas.avro.SourceProfile;
import io.epistream.schemas.avro.Withdrawal;
import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.Test;

class LedgerTest {
    private static final LocalDate START = LocalDate.of(2020, 3, 1);

    private final Ledger ledger = new Ledger();

    private static Region region(String id, long... totals) {
        Region region = new Region(id, id);
        for (int day = 0; day < totals.length; day++) {
            region.counts().set(Field.TOTAL_CASES, START.plusDays(day), totals[day]);
        }
        return region;
    }

    private List<Observations> send(Region... regions) {
        List<Observations> news = ledger.news(new Pull("csv", List.of(regions)), START.plusYears(1), id -> true);
        news.forEach(ledger::record);
        return news;
    }

    @Test
    void shouldSendOnlyNewAndRevisedDays() {
        assertThat(send(region("a", 1, 2, 3)).get(0).getDays()).hasSize(3);
        assertThat(send(region("a", 1, 2, 3))).isEmpty();
        assertThat(send(region("a", 1, 5, 3, 4)).get(0).getDays())
                .extracting(DayReport::getTotalCases)
                .containsExactly(5L, 4L);
    }

    private List<Observations> sendShowing(String shown, Region... regions) {
        List<Observations> news =
                ledger.wholePull(new Pull("csv", List.of(regions)), START.plusYears(1), shown::equals);
        ledger.number(news);
        news.forEach(ledger::record);
        return news;
    }

    @Test
    void shouldSendUnwantedRegionsHiddenAndCatchThemUpWhenTheyAreWanted() {
        assertThat(sendShowing("z", region("a", 1), region("b", 1))).isEmpty();
        assertThat(sendShowing("a", region("a", 1), region("b", 1)))
                .extracting(Observations::getHidden)
                .containsExactly(false, true);
        sendShowing("a", region("a", 1, 2), region("b", 1, 2));

        assertThat(sendShowing("b", region("a", 1, 2), region("b", 1, 2)))
                .singleElement()
                .satisfies(record -> {
                    assertThat(record.getDays()).hasSize(2);
                    assertThat(record.getHidden()).isFalse();
                    assertThat(record.getPull().getSequence()).isEqualTo(3);
                    assertThat(record.getPull().getRecords()).isEqualTo(1);
                });
        assertThat(sendShowing("b", region("a", 1, 2), region("b", 1, 2))).isEmpty();
    }

    @Test
    void shouldSendTheProfileAgainOnceAllOfARegionsDaysAreWithdrawn() {
        Pull pull = new Pull("csv", List.of(region("a", 1, 2)))
                .with(SourceProfile.newBuilder().setDisease("rsv").build());
        ledger.news(pull, START.plusYears(1), id -> true).forEach(ledger::record);
        Observations withdrawal = new Observations("a", "a", "csv", null, START, List.of());
        withdrawal.setWithdrawal(new Withdrawal(START, START.plusDays(5)));
        ledger.record(withdrawal);

        assertThat(ledger.news(pull, START.plusYears(1), id -> true).get(0).getProfile())
                .isEqualTo(pull.profile());
    }

    @Test
    void shouldReviseNothingFromAnOlderFile() {
        send(region("a", 1, 5, 6));
        assertThat(send(region("a", 1, 2))).isEmpty();
        assertThat(send(region("a", 1, 5, 6))).isEmpty();
    }

    @Test
    void shouldTellARegionWithoutNewsThatItsSourceWentOn() {
        send(region("a", 1), region("b", 1));
        Observations left = send(region("a", 1, 2), region("b", 1)).get(1);
        assertThat(left.getDays()).isEmpty();
        assertThat(left.getSourceDate()).isEqualTo(START.plusDays(1));
    }
}
