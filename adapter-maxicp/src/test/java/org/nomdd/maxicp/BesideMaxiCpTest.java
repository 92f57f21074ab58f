package org.nomdd.maxicp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.nomdd.testkit.EdgeCases.task;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.maxicp.cp.CPFactory;
import org.maxicp.cp.engine.constraints.scheduling.NoOverlap;
import org.maxicp.cp.engine.constraints.scheduling.NoOverlapBC;
import org.maxicp.cp.engine.core.CPBoolVar;
import org.maxicp.cp.engine.core.CPConstraint;
import org.maxicp.cp.engine.core.CPIntervalVar;
import org.maxicp.cp.engine.core.CPSolver;
import org.maxicp.search.Searches;
import org.nomdd.model.Filter;
import org.nomdd.model.Options;
import org.nomdd.model.Problem;
import org.nomdd.model.Range;
import org.nomdd.model.Task;
import org.nomdd.testkit.Cases;
import org.nomdd.testkit.Cases.Feature;
import org.nomdd.testkit.EdgeCases;

/** The constraint against, and on top of, MaxiCP's own. */
class BesideMaxiCpTest {
    @Test
    void exactWindowsEqualThoseOfNoOverlapBc() {
        int beyondClassicRules = 0;
        for (int seed = 0; seed < 600; seed++) {
            Problem problem = crowded(seed);
            Optional<List<Range>> exact = windows(
                    problem,
                    tasks -> NoOverlapMdd.builder(tasks[0].getSolver(), tasks)
                            .filter(Filter.EXACT)
                            .build());

            assertThat(exact).as("%s", problem).isEqualTo(windows(problem, NoOverlapBC::new));
            beyondClassicRules += exact.equals(windows(problem, NoOverlap::new)) ? 0 : 1;
        }
        assertThat(beyondClassicRules).as("cases that need bound consistency").isGreaterThan(5);
    }

    /** Tasks laid end to end, whose windows then open by chance. Now and then one closes too soon. */
    private static Problem crowded(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        List<Task> tasks = new ArrayList<>();
        long start = 20;
        for (int left = random.nextInt(4, 8); left > 0; left--) {
            long duration = random.nextInt(10);
            long release = start - random.nextInt(15);
            long latest = Math.max(release, start + random.nextInt(-4, 15));
            tasks.add(task("t" + left, release, latest + duration, duration));
            start += duration;
        }
        return Problem.of(tasks);
    }

    private static Optional<List<Range>> windows(Problem problem, Function<CPIntervalVar[], CPConstraint> constraint) {
        CPSolver cp = CPFactory.makeSolver();
        CPIntervalVar[] intervals = Models.intervals(cp, problem);
        if (!Models.holds(() -> cp.post(constraint.apply(intervals)))) {
            return Optional.empty();
        }
        return Optional.of(Arrays.stream(intervals)
                .map(interval -> new Range(interval.startMin(), interval.endMax()))
                .toList());
    }

    @Test
    void theDiagramFixesPrecedencesThatMaxiCpLeavesOpen() {
        long fixedByDiagram = 0;
        for (int seed = 0; seed < 200; seed++) {
            CPSolver cp = CPFactory.makeSolver();
            CPIntervalVar[] intervals = Models.intervals(cp, crowded(seed));
            NoOverlap own = CPFactory.noOverlap(intervals);
            var builder = NoOverlapMdd.builder(cp, intervals).filter(Filter.EXACT);
            if (Models.holds(() -> cp.post(own)) && Models.holds(() -> cp.post(builder.build()))) {
                long open = open(own);
                cp.post(builder.precedenceVars(own.precedenceVars()).build());
                fixedByDiagram += open - open(own);
            }
        }
        assertThat(fixedByDiagram).isPositive();
    }

    private static long open(NoOverlap own) {
        return Arrays.stream(own.precedenceVars())
                .filter(order -> !order.isFixed())
                .count();
    }

    @ParameterizedTest
    @MethodSource("org.nomdd.testkit.HostContract#modes")
    void bindingMaxiCpsPrecedencesLosesNoneOfTheirValues(Options options) {
        for (int seed = 0; seed < 60; seed++) {
            Problem problem = Cases.shifted(
                    Cases.random(seed, 2 + seed % 3, 2, 3, Feature.OPTIONAL, Feature.VARIABLE_DURATION),
                    -Cases.EARLIEST);

            assertThat(count(problem, Optional.of(options)))
                    .as("%s", problem)
                    .isEqualTo(count(problem, Optional.empty()));
        }
    }

    @Test
    void pointsAtOneInstantKeepTheCyclicPrecedencesThatMaxiCpAllows() {
        Problem points = Problem.of(task("A", 3, 3, 0), task("B", 3, 3, 0), task("C", 3, 3, 0));

        assertThat(count(points, Optional.of(Options.defaults()))).isEqualTo(8);
    }

    @Test
    void thePrecedenceOfAnAbsentTaskStaysFree() {
        Task late = task("B", 5, 7, 2).withOptional(true);

        // With B there is one order; without it, either value.
        assertThat(count(Problem.of(task("A", 0, 2, 2), late), Optional.of(Options.defaults())))
                .isEqualTo(3);
    }

    /** Counts the assignments of the intervals and of all of MaxiCP's Booleans, which are branched on first. */
    private static int count(Problem problem, Optional<Options> diagram) {
        CPSolver cp = CPFactory.makeSolver();
        CPIntervalVar[] intervals = Models.intervals(cp, problem);
        NoOverlap own = CPFactory.noOverlap(intervals);
        boolean feasible = Models.holds(() -> {
            cp.post(own);
            diagram.ifPresent(options -> cp.post(NoOverlapMdd.builder(cp, intervals)
                    .options(options)
                    .precedenceVars(own.precedenceVars())
                    .build()));
        });
        if (!feasible) {
            return 0;
        }
        CPBoolVar[] orders = own.precedenceVars();
        return CPFactory.makeDfs(
                        cp,
                        Searches.and(
                                Searches.staticOrderBinary(orders), () -> Models.branch(cp.getModelProxy(), intervals)))
                .solve()
                .numberOfSolutions();
    }

    @Test
    void onTopOfMaxiCpsRulesItTightensFigureOne() {
        CPSolver cp = CPFactory.makeSolver();
        CPIntervalVar[] intervals = Models.intervals(cp, EdgeCases.figure1());
        cp.post(CPFactory.noOverlap(intervals));
        assertThat(intervals[3].startMin()).isEqualTo(7);

        cp.post(NoOverlapMdd.of(cp, intervals));

        assertThat(intervals[3].startMin()).isEqualTo(8);
    }
}
