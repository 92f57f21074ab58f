package org.nomdd;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.OptionalLong;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.nomdd.model.Filter;
import org.nomdd.model.Objective;
import org.nomdd.model.Options;
import org.nomdd.model.Problem;
import org.nomdd.testkit.Cases;
import org.nomdd.testkit.Cases.Feature;

/** The solver and the cost filter are separate programs, so beyond brute force each checks the other. */
class SolverAgreementTest {
    private static final Options EXACT = Options.defaults().withFilter(Filter.EXACT);

    @Property(seed = "1", tries = 150, shrinking = ShrinkingMode.OFF)
    void theSolversOptimumIsTheExactDiagramsBound(@ForAll long seed) {
        Problem problem = Cases.random(seed, 12, 6, 70, Feature.SETUPS, Feature.PRECEDENCES);
        Objective objective = Cases.objective(seed, problem);
        Tightening tightening = NoMdd.tighten(problem, EXACT);
        Guard.holds("exact and feasible", 50, tightening.isExact() && !tightening.isInfeasible());
        if (tightening.isExact()) {
            OptionalLong optimum = Solver.of(problem, objective).solve().objective();
            assertThat(NoMdd.lowerBound(problem, objective, EXACT))
                    .as("%s %s", problem, objective)
                    .isEqualTo(optimum);
            optimum.ifPresent(value -> {
                assertThat(NoMdd.lowerBound(problem, objective, EXACT.withFilter(Filter.RELAXED))
                                .orElseThrow())
                        .isLessThanOrEqualTo(value);
                assertThat(NoMdd.tighten(problem, objective, value, EXACT.withFilter(Filter.RELAXED))
                                .isInfeasible())
                        .isFalse();
            });
        }
    }
}
