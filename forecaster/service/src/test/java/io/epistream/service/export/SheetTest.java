package io.epistream.service.export;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.StringWriter;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SheetTest {

    @Test
    void shouldKeepTextFromRunningInASpreadsheetAndLeaveNumbersAlone() {
        StringWriter out = new StringWriter();
        Sheet.<Object>of()
                .with("value", value -> value)
                .writeCsv(Stream.of("=SUM(A1)", "@x", "a,b", -3L, -0.025, 12345678.0, 1.23456789012e-9, 1.5e7f), out);
        assertThat(out.toString().lines())
                .containsExactly(
                        "value", "'=SUM(A1)", "'@x", "\"a,b\"", "-3", "-0.025", "12345678", "1.2345679E-9", "15000000");
    }
}
