package io.epistream.service.export;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.StringWriter;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SheetTest {

    @ParameterizedTest
    @ValueSource(
            strings = {
                "a;=2+2",
                "a; = 2;",
                "a\t@x\t",
                "a|+2+2",
                "a,-2+2",
                "a\n=2",
                "a;\"=2\"",
                "a;;=2;=3",
                " =2",
                "a =2+2 b",
                "a -2+2 b",
                "a --b+2"
            })
    void shouldStartNoFormulaWhicheverSeparatorASpreadsheetSplitsOn(String name) {
        String csv = csv(name);

        for (String separator : List.of(",", ";", "\t", "\\|")) {
            assertThat(csv.split("\n|" + separator, -1)).noneMatch(cell -> cell.matches("(?s)[\\s\"]*[=+@-].*"));
        }
        assertThat(csv.split(" ", -1)).noneMatch(cell -> cell.matches("(?s)\"*[=+@-].+"));
        assertThat(csv.replaceAll("['\"]", "")).isEqualTo("name\n" + name.replace("\"", "") + "\n");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "see --reporting-delay and --incomplete-days.",
                "Friuli - Venezia Giulia",
                "Baden-Württemberg",
                "fell by -2.5% a day",
                "http://x/?a=b",
                "a;b"
            })
    void shouldLeaveOrdinaryTextAlone(String name) {
        assertThat(csv(name)).isEqualTo("name\n" + name + "\n");
    }

    private static String csv(String name) {
        StringWriter out = new StringWriter();
        Sheet.<String>of().text("name", text -> text).writeCsv(Stream.of(name), out);
        return out.toString();
    }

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
