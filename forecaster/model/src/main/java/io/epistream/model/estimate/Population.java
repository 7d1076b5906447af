package io.epistream.model.estimate;

import io.epistream.model.compartment.Equations;
import io.epistream.model.compartment.Rate;
import io.epistream.model.parameter.Parameters;

/**
 * A region's inhabitants and how the disease runs among them.
 *
 * @param size in people
 */
public record Population(double size, Parameters<Rate> rates, Equations equations) {

    public Population(double size, Parameters<Rate> rates) {
        this(size, rates, new Equations(rates));
    }
}
