package io.epistream.schemas.internal.avro;

import java.util.AbstractList;
import java.util.RandomAccess;

/** A list that the writer can copy whole, without an object for each value. */
public final class FloatList extends AbstractList<Float> implements RandomAccess {
    final float[] values;

    /** A view of the values, which must not be changed afterwards. */
    public FloatList(float[] values) {
        this.values = values;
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
