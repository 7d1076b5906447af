package io.epistream.model.seirs;

import io.epistream.model.fit.CurveFit;
import io.epistream.model.fit.Unknown;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** Ilnytskyi's closed forms for the infected fraction, E + I + R. */
public final class Approximations {
    private Approximations() {}

    /** β′ = β (1 − k), where k = ((α + δ) / 2)^1.5 / 2β is the isolated share of the infected (eq. 42 to 44). */
    public static double reducedContact(double beta, double alpha, double delta) {
        return beta - Math.pow((alpha + delta) / 2, 1.5) / 2;
    }

    /** The solution of an SIS model with contact rate β′ (eq. 45). */
    public static double earlyRise(double initial, double reducedContact, double gamma, double day) {
        double plateau = 1 - gamma / reducedContact;
        return initial * plateau / (initial + (plateau - initial) * Math.exp(-reducedContact * plateau * day));
    }

    /** Decay by recovery alone, for R0 ≤ 1 (eq. 46). */
    public static double decay(double initial, double gamma, double day) {
        return initial * Math.exp(-gamma * day);
    }

    /** plateau × (1 + e^(−speed (t − midpoint)))^(−asymmetry) (eq. 48). */
    public static double logistic(double plateau, double speed, double midpoint, double asymmetry, double day) {
        return plateau * Math.pow(1 + Math.exp(-speed * (day - midpoint)), -asymmetry);
    }

    /** The logistic's three free numbers, fitted to a daily series, and its error. */
    static Map<String, Double> logisticFit(double[] infected, double plateau) {
        int halfway = (int)
                Arrays.stream(infected).takeWhile(value -> value < plateau / 2).count();
        CurveFit fit = new CurveFit(
                List.of(
                        new Unknown("logisticSpeed", 0.2, 0.001, 5),
                        new Unknown("logisticMidpoint", halfway, -infected.length, 2.0 * infected.length),
                        new Unknown("logisticAsymmetry", 1, 0.01, 5)),
                (x, rough, curve) -> Arrays.setAll(curve, day -> logistic(plateau, x[0], x[1], x[2], day)),
                infected);
        Map<String, Double> result = new LinkedHashMap<>();
        fit.estimates().forEach(estimate -> result.put(estimate.name(), estimate.value()));
        double[] fitted = fit.fitted();
        result.put("logisticError", error(infected, infected.length, day -> fitted[(int) day]));
        return result;
    }

    /** The largest difference between a daily series and an approximation over its first days. */
    static double error(double[] exact, int days, DoubleUnaryOperator approximation) {
        return IntStream.range(0, days)
                .mapToDouble(day -> Math.abs(exact[day] - approximation.applyAsDouble(day)))
                .max()
                .orElseThrow();
    }
}
