package io.epistream.cli.upload.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.epistream.cli.support.Cli;
import io.epistream.cli.support.Fixtures;
import io.epistream.schemas.UserError;
import io.epistream.service.http.internal.upload.TableEstimator.TableOption;
import io.epistream.service.http.internal.upload.TableReport;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class UploadEstimatorTest {
    private static TableReport upload(String table, TableOption... options) {
        return new UploadEstimator().estimate("t.csv", table.getBytes(UTF_8), List.of(options));
    }

    @Test
    void shouldGiveWhatItsCommandGives(@TempDir Path folder) {
        String table = Fixtures.ownCsv(1, 70).replace("total_cases", "sick").replace("total_deaths", "gone");
        TableReport refused = upload(table);
        assertThat(refused.refusal()).contains("sick");
        assertThat(refused.headers()).contains("date", "sick");
        assertThat(refused.estimates()).isEmpty();

        TableReport report =
                upload(table, new TableOption("column", "total_cases=sick"), new TableOption("disease", "rsv"));
        assertThat(report.columns()).containsEntry("total_cases", "sick");
        String options = report.command().replace("./epistream run --csv t.csv ", "");
        Path file = Fixtures.write(folder.resolve("t.csv"), table);
        assertThat(report.estimates().get(0).getRt())
                .isCloseTo(
                        Cli.number(
                                Cli.run("estimate --format csv --csv", file, options)
                                        .rows()
                                        .get(0),
                                "rt"),
                        within(1e-6));
    }

    @Test
    void shouldNameTheRegionsPastItsLimitAndEstimateOneOnRequest() {
        String table = Fixtures.ownCsv(65, 3);
        TableReport report = upload(table);
        assertThat(report.regions()).isEqualTo(65);
        assertThat(report.estimates()).hasSize(60);
        assertThat(report.notEstimated()).hasSize(5);

        String last = report.notEstimated().get(4).region();
        assertThat(upload(table, new TableOption("regions", last)).estimates())
                .singleElement()
                .satisfies(estimate -> assertThat(estimate.getRegion()).isEqualTo(last));
    }

    @Test
    void shouldRefuseATableThatUnpacksToTooMuch() throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (GZIPOutputStream out = new GZIPOutputStream(packed)) {
            out.write(("date,new_cases\n" + "2024-01-01,1\n".repeat(1_500_000)).getBytes(UTF_8));
        }
        assertThat(new UploadEstimator()
                        .estimate("t.gz", packed.toByteArray(), List.of())
                        .refusal())
                .contains("16 MB");
    }

    @Test
    void shouldRefuseMoreRegionsThanItMayPool() {
        assertThat(upload(Fixtures.ownCsv(1001, 2)).refusal()).contains("1001 regions", "./epistream run");
    }

    @Test
    void shouldNameAWrongOption() {
        assertThatThrownBy(() -> upload(Fixtures.ownCsv(1, 3), new TableOption("until", "soon")))
                .isInstanceOf(UserError.class)
                .hasMessageContaining("--until");
    }

    @Test
    void shouldQuoteATablesTextInTheCommand() {
        List<TableOption> options =
                List.of(new TableOption("column", "date=it's $(day)"), new TableOption("line-list", "true"));
        assertThat(new TableCommand("-a b.csv", options).text())
                .isEqualTo("./epistream run --csv './-a b.csv' --column 'date=it'\\''s $(day)' --line-list");
    }
}
