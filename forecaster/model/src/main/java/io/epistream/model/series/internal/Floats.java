package io.epistream.model.series.internal;

import java.util.AbstractList;
import java.util.List;
import java.util.RandomAccess;
import java.util.function.IntToDoubleFunction;

/** An immutable list without an object for each value. A source's stage holds hundreds for each of its regions. */
public final class Floats extends AbstractList<Float> implements RandomAccess {
    private final float[] values;

    private Floats(float[] values) {
        this.values = values;
    }

    public static List<Float> of(int size, IntToDoubleFunction value) {
        float[] values = new float[size];
        for (int index = 0; index < size; index++) {
            values[index] = (float) value.applyAsDouble(index);
        }
        return new Floats(values);
    }

    @Override
    public Float get(int index) {
        return values[index];
    }

    @Override
    public int size() {
        return values.length;
    }
}
