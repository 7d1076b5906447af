package io.epistream.service.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.epistream.model.scenario.Change;
import io.epistream.model.scenario.Scenario;
import io.epistream.service.document.Node;
import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.Test;

class ScenarioReaderTest {
    private static List<Scenario> read(String yaml) {
        return ScenarioReader.forRegion(LocalDate.of(2021, 3, 1))
                .read(Node.parse("s.yaml", yaml).items());
    }

    @Test
    void shouldCombineChangesFromDaysOrDates() {
        Scenario scenario = read("""
                contact: [{cut: 50%, from: 2021-03-11, until: 30}, {factor: 2, from: 30}]
                imports: {perDay: 4}
                """).get(1);
        assertThat(scenario.changes())
                .containsExactly(
                        new Change.Contact(new Change.Days(10, 30), 0.5),
                        new Change.Contact(Change.Days.startingOn(30), 2),
                        new Change.Imports(Change.Days.startingOn(0), 4));
    }

    @Test
    void shouldSweepEveryCombinationOfLists() {
        List<Scenario> runs = read("{name: 'cut-{cut}', contact: {cut: [10%, 20%]}, testing: {factor: [2, 3]}}");
        assertThat(runs)
                .extracting(Scenario::name)
                .containsExactly("baseline", "cut-10-2", "cut-10-3", "cut-20-2", "cut-20-3");
        assertThat(runs.get(3).changes())
                .containsExactly(
                        new Change.Contact(Change.Days.startingOn(0), 0.8),
                        new Change.Testing(Change.Days.startingOn(0), 2));
    }

    @Test
    void shouldRefuseWhatCannotBeRun() {
        String five = "[1, 2, 3, 4, 5]";
        assertThatThrownBy(() ->
                        read("{contact: {factor: " + five + ", from: " + five + "}, testing: {factor: " + five + "}}"))
                .hasMessageContaining("125 runs; the limit is 100");
        assertThatThrownBy(() -> read("name: a\ncontact:\n  cut: 30"))
                .hasMessage("s.yaml:3: cut must be between 0 and 1, not 30");
        assertThatThrownBy(() -> read("contact: {cut: 0.1, from: 9, until: 3}"))
                .hasMessageContaining("until must be after from");
        assertThatThrownBy(() -> read("vaccination: {rate: 0.1}")).hasMessageContaining("needs a value for efficacy");
        assertThatThrownBy(() -> read("[{name: a}, {name: a}]")).hasMessageContaining("already a scenario named a");
    }
}
