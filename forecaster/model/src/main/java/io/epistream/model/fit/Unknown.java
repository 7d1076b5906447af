package io.epistream.model.fit;

/** A number to be fitted within bounds, from a first guess. It is held when the bounds are equal. */
public record Unknown(String name, double guess, double min, double max) {

    public Unknown {
        if (!(min <= guess && guess <= max)) {
            throw new IllegalArgumentException("the guess must be between min and max");
        }
    }

    public static Unknown held(String name, double value) {
        return new Unknown(name, value, value, value);
    }

    public boolean isFree() {
        return min < max;
    }
}
