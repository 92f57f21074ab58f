package org.nomdd.choco;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.chocosolver.solver.Model;
import org.chocosolver.solver.variables.BoolVar;
import org.chocosolver.solver.variables.IntVar;
import org.chocosolver.solver.variables.Task;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nomdd.choco.Encoding.Shape;
import org.nomdd.fixtures.SideCase;
import org.nomdd.model.Counters;
import org.nomdd.model.Placement;
import org.nomdd.model.Problem;
import org.nomdd.testkit.Cases;

/** The priced diagram and the solver inside the constraint, where Choco forbids the machines' own optimum. */
class SideConstraintTest {
    private static final int COSTLY = 100_000;

    @ParameterizedTest
    @CsvSource({"1, false", "1, true", "2, false", "2, true"})
    void theSolutionsUnderACostLimitAreThoseOfBruteForce(int machines, boolean learning) {
        SideCase.forSeeds(machines, Cases.EARLIEST, side -> {
            Posted posted = new Posted(side, learning, true);
            List<List<List<Placement>>> found = new ArrayList<>();
            while (posted.model.getSolver().solve()) {
                found.add(posted.placements());
            }
            side.assertSolutions(found);
            return posted.counters();
        });
    }

    @ParameterizedTest
    @CsvSource({"1, false", "1, true", "2, false", "2, true"})
    void minimisingEndsAtTheOptimumOfBruteForce(int machines, boolean learning) {
        SideCase.forSeeds(machines, Cases.EARLIEST, side -> {
            Posted posted = new Posted(side, learning, false);
            IntVar total = posted.model.intVar(-machines * COSTLY, machines * COSTLY, true);
            posted.model.sum(posted.costs, "=", total).post();
            assertThat(posted.encoding.minimum(total)).isEqualTo(side.optimum());
            return posted.counters();
        });
    }

    /** A case in one model, with the search over all its machines. */
    private static final class Posted {
        final Model model;
        final IntVar[] costs;
        final Encoding encoding;
        private final List<NoOverlap> machines = new ArrayList<>();
        /** Machine k has the encoding's tasks from {@code first[k]} to just before {@code first[k + 1]}. */
        private final int[] first;

        Posted(SideCase side, boolean learning, boolean limited) {
            List<org.nomdd.model.Task> all = new ArrayList<>();
            side.problems.forEach(problem -> problem.tasks().forEach(task -> all.add(renamed(task, "t" + all.size()))));
            encoding = new Encoding(Problem.of(all), learning, Shape.values()[side.seed % Shape.values().length]);
            model = encoding.model;
            costs = new IntVar[side.problems.size()];
            first = new int[costs.length + 1];
            for (int k = 0; k < costs.length; k++) {
                Problem problem = side.problems.get(k);
                first[k + 1] = first[k] + problem.tasks().size();
                costs[k] = limited ? model.intVar(side.limits.get(k)) : model.intVar(-COSTLY, COSTLY, true);
                machines.add(builder(problem, Arrays.copyOfRange(encoding.tasks, first[k], first[k + 1]))
                        .options(side.options())
                        .cost(side.objectives.get(k), costs[k])
                        .build());
            }
            machines.forEach(NoOverlap::post);
            IntVar[] starts =
                    Arrays.stream(encoding.tasks).map(this::startOrZero).toArray(IntVar[]::new);
            for (SideCase.Linear rule : side.rules) {
                int[] weights =
                        rule.weights().stream().mapToInt(Integer::intValue).toArray();
                model.scalar(starts, weights, rule.differs() ? "!=" : "<=", rule.value())
                        .post();
            }
            model.getSolver().setSearch(NoOverlap.cheapestPathSearch(machines));
        }

        private static org.nomdd.model.Task renamed(org.nomdd.model.Task task, String name) {
            return org.nomdd.model.Task.of(name, task.duration())
                    .withMaxDuration(task.maxDuration())
                    .withWindow(task.release(), task.deadline().orElseThrow())
                    .withOptional(task.isOptional())
                    .withPausable(task.isPausable());
        }

        private NoOverlap.Builder builder(Problem problem, Task[] tasks) {
            NoOverlap.Builder builder = NoOverlap.builder(model, tasks).breaks(problem.breaks());
            IntStream.range(0, tasks.length)
                    .filter(i -> problem.tasks().get(i).isPausable())
                    .forEach(i -> builder.pausable(
                            i,
                            problem.tasks().get(i).duration(),
                            problem.tasks().get(i).maxDuration()));
            problem.setups().ifPresent(builder::setups);
            problem.precedences().forEach(pair -> builder.precedence(pair.before(), pair.after()));
            return builder;
        }

        List<Counters> counters() {
            return machines.stream().map(NoOverlap::counters).toList();
        }

        private IntVar startOrZero(Task task) {
            IntVar start = task.getStart();
            if (task.mustBePerformed()) {
                return start;
            }
            BoolVar present = TaskVariables.of(task).performed();
            IntVar result = model.intVar(Math.min(0, start.getLB()), Math.max(0, start.getUB()), true);
            model.impXrelYC(result, "<=", start, 0, present);
            model.impXrelYC(start, "<=", result, 0, present);
            model.impXrelC(result, "<=", 0, present.not());
            model.impXrelC(result, ">=", 0, present.not());
            return result;
        }

        List<List<Placement>> placements() {
            return IntStream.range(0, costs.length)
                    .mapToObj(k -> encoding.placements().stream()
                            .filter(one -> first[k] <= one.task() && one.task() < first[k + 1])
                            .map(one -> new Placement(one.task() - first[k], one.start(), one.end()))
                            .toList())
                    .toList();
        }
    }
}
