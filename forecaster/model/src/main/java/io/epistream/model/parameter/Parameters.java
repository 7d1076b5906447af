package io.epistream.model.parameter;

import java.util.EnumMap;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** An immutable value for each parameter of one kind, always within its allowed range. */
public final class Parameters<P extends Enum<P> & Parameter> {
    private final EnumMap<P, Double> values;

    private Parameters(EnumMap<P, Double> values) {
        this.values = values;
    }

    public static <P extends Enum<P> & Parameter> Parameters<P> defaults(Class<P> kind) {
        EnumMap<P, Double> values = new EnumMap<>(kind);
        for (P parameter : EnumSet.allOf(kind)) {
            values.put(parameter, parameter.definition().defaultValue());
        }
        return new Parameters<>(values);
    }

    public double get(P parameter) {
        return Objects.requireNonNull(values.get(parameter));
    }

    /** A copy with one value changed. A value out of range is an {@link IllegalArgumentException} fit to show. */
    public Parameters<P> with(P parameter, double value) {
        EnumMap<P, Double> changed = values.clone();
        changed.put(parameter, parameter.definition().checked(value));
        return new Parameters<>(changed);
    }

    /** A copy with the values that {@code byKey} names changed; other keys are ignored. */
    public Parameters<P> with(Map<String, Double> byKey) {
        EnumMap<P, Double> changed = values.clone();
        changed.replaceAll((parameter, value) -> parameter
                .definition()
                .checked(byKey.getOrDefault(parameter.definition().key(), value)));
        return new Parameters<>(changed);
    }

    public List<Parameter.Definition> definitions() {
        return values.keySet().stream().map(parameter -> parameter.definition()).toList();
    }

    /** The values by their names in files, in order of declaration. */
    public Map<String, Double> byKey() {
        Map<String, Double> byKey = new LinkedHashMap<>();
        values.forEach((parameter, value) -> byKey.put(parameter.definition().key(), value));
        return byKey;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Parameters<?> parameters && values.equals(parameters.values);
    }

    @Override
    public int hashCode() {
        return values.hashCode();
    }

    @Override
    public String toString() {
        return byKey().toString();
    }
}
