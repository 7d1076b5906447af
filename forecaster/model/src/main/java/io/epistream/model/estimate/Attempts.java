package io.epistream.model.estimate;

import io.epistream.model.fit.LeastSquaresProblem;
import io.epistream.model.fit.Optimum;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A search from the stored solution, and a cold one if there is none or it ends badly.
 *
 * @param warm whether the best is the warm search's
 * @param evaluations of both together
 */
record Attempts(Optimum best, boolean warm, int evaluations) {
    /** A warm fit with more χ² per residual than this may have stopped in a side valley. */
    private static final double SUSPECT_MISFIT = 3;

    static Attempts of(
            LeastSquaresProblem problem, @Nullable Supplier<Optimum> warmSearch, Supplier<Optimum> coldSearch) {
        Optimum warm = warmSearch == null ? null : warmSearch.get();
        if (warm != null && warm.converged() && warm.sumOfSquares() <= SUSPECT_MISFIT * problem.residualCount()) {
            return new Attempts(warm, true, warm.evaluations());
        }
        Optimum cold = coldSearch.get();
        int evaluations = cold.evaluations() + (warm == null ? 0 : warm.evaluations());
        return warm != null && warm.converged() && !(cold.converged() && cold.sumOfSquares() < warm.sumOfSquares())
                ? new Attempts(warm, true, evaluations)
                : new Attempts(cold, false, evaluations);
    }
}
