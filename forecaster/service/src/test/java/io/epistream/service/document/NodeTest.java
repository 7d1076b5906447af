package io.epistream.service.document;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.LocalDate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NodeTest {
    private static Node value(String text) {
        return Node.parse("f.yaml", "# a comment\nThe Key: " + text)
                .mapping()
                .allowing("theKey")
                .required("theKey");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "0.25|0.25",
                "25%|0.25",
                "1/4|0.25",
                "0,25|0.25",
                "2.5e-1|0.25",
                "“.25”|0.25",
                "1,500,000|1500000",
                "1 500|1500"
            })
    void shouldReadNumbersAsPeopleWriteThem(String text, double expected) {
        assertThat(value(text).number()).isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(strings = {"2021-03-14", "2021/3/14", "14/03/2021", "3/14/2021", "14.03.2021", "14 Mar 2021"})
    void shouldReadADateThatHasOneMeaning(String text) {
        assertThat(value(text).date()).isEqualTo(LocalDate.of(2021, 3, 14));
    }

    @Test
    void shouldNameTheLineAndTheCause() {
        assertThatThrownBy(() -> value("03/04/2021").date()).hasMessageContainingAll("f.yaml:2", "day or the month");
        assertThatThrownBy(() -> value("1,500").number()).hasMessageContainingAll("f.yaml:2", "thousands");
        assertThatThrownBy(() -> value("7").number(0, 1))
                .hasMessage("f.yaml:2: The Key must be between 0 and 1, not 7");
        assertThatThrownBy(() -> value("1\ntheKy: 2")).hasMessage("f.yaml:3: unknown key theKy; did you mean theKey?");
        assertThatThrownBy(() -> value("1\nthe-key: 2")).hasMessage("f.yaml:3: theKey is given twice");
        assertThatThrownBy(() -> value("[1")).hasMessageContaining("f.yaml:2: not valid YAML");
    }
}
