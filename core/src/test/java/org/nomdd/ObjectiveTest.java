package org.nomdd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.nomdd.model.Cost;
import org.nomdd.model.Objective;
import org.nomdd.model.Problem;
import org.nomdd.model.Setups;
import org.nomdd.model.Task;
import org.nomdd.testkit.EdgeCases;

class ObjectiveTest {
    private static final Problem TWO = Problem.of(Task.of("A", 2), Task.of("B", 3));

    @Test
    void aDayIsFilledWithTheTasksThatAreWorthMost() {
        Solution best =
                Solver.of(EdgeCases.fillingADay(), EdgeCases.valuesOfADay()).solve();
        assertThat(best).hasToString("OPTIMAL, objective 2, bound 2");
        assertThat(best.schedule().orElseThrow().sequence().stream()
                        .mapToLong(one -> one.end() - one.start())
                        .sum())
                .isEqualTo(8);
    }

    @Test
    void aLimitOnTheCostMakesTasksPresentAndThenOthersAbsent() {
        Tightening result = NoMdd.tighten(EdgeCases.fillingADay(), EdgeCases.valuesOfADay(), 2);
        assertThat(IntStream.range(0, 4).filter(result::isPresent)).containsExactly(0, 1, 3);
        assertThat(result.isAbsent(2)).isTrue();
        assertThat(NoMdd.tighten(EdgeCases.fillingADay(), EdgeCases.valuesOfADay(), 1)
                        .isInfeasible())
                .isTrue();
    }

    @Test
    void theNamedCostsHaveTheirValues() {
        assertThat(LongStream.of(-9, 5, 6, 99).map(Cost.lateJob(5, 7)::at)).containsExactly(0L, 0L, 7L, 7L);
        assertThat(LongStream.of(-9, 5, 6, 99).map(Cost.step(5, 3, -2)::at)).containsExactly(3L, 3L, -2L, -2L);
        assertThat(LongStream.of(-9, 5, 6, 99).map(Cost.reward(4).plus(Cost.tardiness(5, 2))::at))
                .containsExactly(-4L, -4L, -2L, 184L);
    }

    @Test
    void weightsAndTermsAddUp() {
        Objective mixed = Objective.sum(Cost.completion(1), Cost.completion(1))
                .plus(Objective.makespan().times(10))
                .plus(Objective.maxLateness(9, 1).times(100))
                .times(2);
        // B ends at 3 and A at 5.
        assertThat(Solver.of(TWO, mixed).solve()).hasToString("OPTIMAL, objective 516, bound 516");
        assertThat(Solver.of(TWO, Objective.maxLateness(9, 7)).solve().objective())
                .hasValue(-4);
    }

    @Test
    void anObjectiveThatCannotBeReadIsAnErrorThatSaysWhy() {
        refuses("the weight is -1", () -> Objective.makespan().times(-1));
        refuses("task 1: value is -2", () -> Objective.absence(0, -2));
        refuses("different due dates", () -> Objective.maxLateness(1, 2).plus(Objective.maxLateness(1, 3)));
        refuses(
                "different setup prices",
                () -> Objective.setupCost().plus(Objective.setupCost(Setups.byTask(new long[2][2]))));
        refuses("terms on 1 and on 2 tasks", () -> Objective.absence(1).plus(Objective.absence(1, 2)));
        refuses("it has 1 due dates", () -> Solver.of(TWO, Objective.maxLateness(1)));
        refuses("it has 3 values", () -> Solver.of(TWO, Objective.absence(1, 2, 3)));
        refuses("beyond the limit", () -> Objective.sum(Cost.completion(4)).times(1L << 62));
        refuses(
                "beyond the limit",
                () -> Solver.of(TWO, Objective.makespan().times(1L << 59)).solve());
        refuses(
                "beyond the limit",
                () -> NoMdd.lowerBound(TWO, Objective.maxLateness(0, 0).times(1L << 59)));
        refuses(
                "beyond the limit",
                () -> NoMdd.lowerBound(
                        TWO.withSetups(Setups.byTask(new long[][] {{0, 9}, {9, 0}})),
                        Objective.setupCost().times(1L << 61)));
        refuses(
                "task t3: cost",
                () -> NoMdd.lowerBound(EdgeCases.fillingADay(), Objective.absence(Long.MAX_VALUE, 1, 1, 1)));
    }

    private static void refuses(String message, ThrowingCallable call) {
        assertThatIllegalArgumentException().isThrownBy(call).withMessageContaining(message);
    }

    /** B alone has a due date. It can be 7 early, for a price; without it the greatest lateness is 0. */
    @Test
    void aLatenessBelowZeroNeedsATaskWithADueDate() {
        Problem problem = Problem.of(Task.of("A", 2), Task.of("B", 3).withOptional(true));
        for (long price = 5; price < 10; price++) {
            Objective paid = Objective.sum(Cost.zero(), Cost.lateJob(0, price));
            long[] dues = {Objective.NO_DUE_DATE, 10};
            assertThat(Solver.of(problem, paid.plus(Objective.maxLateness(dues)))
                            .solve())
                    .hasToString("OPTIMAL, objective %d, bound %1$d", Math.min(0, price - 7));
            assertThat(Solver.of(problem, paid.plus(Objective.maxTardiness(dues)))
                            .solve())
                    .hasToString("OPTIMAL, objective 0, bound 0");
        }
    }
}
