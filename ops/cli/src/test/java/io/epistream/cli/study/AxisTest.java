package io.epistream.cli.study;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class AxisTest {
    @Test
    void shouldEndALinearAxisOnARoundNumber() {
        Axis axis = Axis.linear(26);
        assertThat(axis.ticks()).containsExactly(0.0, 10.0, 20.0, 30.0);
        assertThat(axis.height().applyAsDouble(15)).isEqualTo(0.5);
    }

    @Test
    void shouldSpacePowersOfTenEvenlyAndRestZeroOnTheBottom() {
        Axis axis = Axis.logarithmic(76);
        assertThat(axis.ticks()).hasSize(5).endsWith(1.0, 100.0);
        assertThat(axis.height().applyAsDouble(1)).isEqualTo(0.75);
        assertThat(axis.height().applyAsDouble(0)).isZero();
    }
}
