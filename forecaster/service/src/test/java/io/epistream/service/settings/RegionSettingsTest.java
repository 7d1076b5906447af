package io.epistream.service.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.epistream.model.alert.AlertOption;
import io.epistream.model.alert.Measure;
import io.epistream.model.compartment.Rate;
import io.epistream.model.estimate.Method;
import io.epistream.model.track.ModelSettings;
import io.epistream.service.document.Node;
import java.util.List;
import org.junit.jupiter.api.Test;

class RegionSettingsTest {
    private static RegionSettings read(String yaml) {
        return new RegionSettings(List.of(Node.parse("c.yaml", yaml).mapping()));
    }

    @Test
    void shouldLayARegionsOwnSettingsOverThoseForAll() {
        RegionSettings settings = read("""
                rates: {incubationRate: 1/2, deathRate: 0.002}
                alerts: {threshold: 1.2, measures: [rt], regions: [dpc.*]}
                perRegion:
                  dpc.italy:
                    estimator: phases
                    rates: {deathRate: 0.03}
                """);
        ModelSettings italy = settings.model("dpc.italy");
        assertThat(italy.method()).isEqualTo(Method.PHASES);
        assertThat(List.of(
                        italy.rates().get(Rate.INCUBATION_RATE), italy.rates().get(Rate.DEATH_RATE)))
                .containsExactly(0.5, 0.03);
        assertThat(italy.alerts().measures()).containsExactly(Measure.RT);
        assertThat(italy.alerts().options().get(AlertOption.THRESHOLD)).isEqualTo(1.2);
        ModelSettings other = settings.model("jhu.italy");
        assertThat(other.method()).isEqualTo(Method.WINDOW);
        assertThat(other.alerts().measures()).isEmpty();
    }

    @Test
    void shouldRefuseAMistakeAtOnceEvenForARegionNotSeenYet() {
        assertThatThrownBy(() -> read("perRegion:\n  x:\n    rates: {deathRat: 1}"))
                .hasMessage("c.yaml:3: unknown key deathRat; did you mean deathRate?");
    }
}
