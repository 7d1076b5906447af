package io.epistream.model.estimate.internal.fitting;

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
public record SearchResult(Optimum best, boolean warm, int evaluations) {
    /** A warm fit with more χ² per residual than this may have stopped at a local minimum. */
    private static final double SUSPECT_MISFIT = 3;

    public static SearchResult of(
            LeastSquaresProblem problem, @Nullable Supplier<Optimum> warmSearch, Supplier<Optimum> coldSearch) {
        Optimum warm = warmSearch == null ? null : warmSearch.get();
        if (warm != null && warm.converged() && warm.sumOfSquares() <= SUSPECT_MISFIT * problem.residualCount()) {
            return new SearchResult(warm, true, warm.evaluations());
        }
        Optimum cold = coldSearch.get();
        int evaluations = cold.evaluations() + (warm == null ? 0 : warm.evaluations());
        return warm != null && warm.converged() && !(cold.converged() && cold.sumOfSquares() < warm.sumOfSquares())
                ? new SearchResult(warm, true, evaluations)
                : new SearchResult(cold, false, evaluations);
    }
}
