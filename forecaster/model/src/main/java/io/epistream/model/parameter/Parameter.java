package io.epistream.model.parameter;

import java.math.BigDecimal;

/** A number that users can set by name. */
public interface Parameter {

    Definition definition();

    /**
     * A parameter's name in files, its default, and the values allowed.
     *
     * @param key the name in settings and study files
     */
    record Definition(String key, double defaultValue, double min, double max) {

        /** Returns the value if it is allowed, and throws with a message for the user if not. */
        public double checked(double value) {
            if (!(value >= min && value <= max)) {
                throw new IllegalArgumentException(key + " must be between " + plain(min) + " and " + plain(max));
            }
            return value;
        }

        private static String plain(double number) {
            return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
        }
    }
}
