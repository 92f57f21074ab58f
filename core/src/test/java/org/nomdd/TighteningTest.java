package org.nomdd;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;
import org.nomdd.model.Filter;
import org.nomdd.model.Objective;
import org.nomdd.model.Options;
import org.nomdd.model.Placement;
import org.nomdd.model.Problem;
import org.nomdd.model.Task;
import org.nomdd.testkit.BruteForce;
import org.nomdd.testkit.Cases;
import org.nomdd.testkit.Cases.Feature;
import org.nomdd.testkit.HostContract;

/** The plain front door against brute force, on cases that mix every feature. */
@PropertyDefaults(tries = 1500, shrinking = ShrinkingMode.OFF)
class TighteningTest {
    private static final List<Options> MODES =
            HostContract.modes().map(mode -> mode.withHoles(true)).toList();

    @Property(seed = "1")
    void noFilterLosesASolutionAndAnExactResultIsExact(@ForAll long seed) {
        Problem problem = Cases.random(seed, Feature.values());
        List<List<Placement>> solutions = BruteForce.sequences(problem);
        for (Options options : MODES) {
            compare(NoMdd.tighten(problem, options), problem, solutions, true);
        }
    }

    @Property(seed = "2")
    void theExactFilterIsExactWithoutSetups(@ForAll long seed) {
        Problem problem = Cases.random(seed, Feature.OPTIONAL, Feature.VARIABLE_DURATION, Feature.PRECEDENCES);
        Tightening result = NoMdd.tighten(
                problem, Options.defaults().withFilter(Filter.EXACT).withHoles(true));
        assertThat(result.isExact()).isTrue();
        compare(result, problem, BruteForce.sequences(problem), true);
    }

    @Property(seed = "3")
    void aCostLimitKeepsEveryScheduleThatIsCheapEnough(@ForAll long seed) {
        Problem problem = Cases.random(seed, seed % 2 == 0 ? Feature.values() : new Feature[] {Feature.SETUPS});
        checkCostLimit(problem, Cases.objective(seed, problem), seed, 30);
    }

    @Property(seed = "6", tries = 600)
    void withBreaksNoFilterLosesASolutionAndAnExactResultIsExact(@ForAll long seed) {
        Problem problem = withBreaks(seed, Feature.values());
        List<List<Placement>> solutions = BruteForce.sequences(problem);
        Guard.holds("exact and feasible", 20, NoMdd.tighten(problem).isExact() && !solutions.isEmpty());
        for (Options options : MODES) {
            compare(NoMdd.tighten(problem, options), problem, solutions, true);
        }
    }

    @Property(seed = "7", tries = 800)
    void withBreaksAndGeneralObjectivesACostLimitKeepsEveryScheduleThatIsCheapEnough(@ForAll long seed) {
        Feature[] features = seed % 2 == 0 ? Feature.values() : new Feature[] {Feature.SETUPS};
        Problem problem = seed % 3 == 0 ? Cases.random(seed, features) : withBreaks(seed, features);
        checkCostLimit(problem, Cases.generalObjective(seed, problem), seed, 15);
    }

    /** Most cases have no task of length zero, beside which a result with breaks is never exact. */
    private static Problem withBreaks(long seed, Feature... features) {
        Problem problem = Cases.withBreaks(seed, Cases.random(seed, 1 + Math.floorMod(seed >> 4, 4), 3, 6, features));
        return seed % 5 < 2
                ? Cases.withTasks(
                        problem,
                        task -> task.duration() > 0
                                ? task
                                : Task.of(task.name(), 1)
                                        .withWindow(
                                                task.release(), task.deadline().orElseThrow() + 1))
                : problem;
    }

    private static void checkCostLimit(Problem problem, Objective objective, long seed, int exactPercent) {
        List<List<Placement>> solutions = BruteForce.sequences(problem);
        OptionalLong optimum = solutions.stream()
                .mapToLong(one -> BruteForce.cost(problem, objective, one))
                .min();
        long limit = optimum.orElse(0) + Math.floorMod(seed >> 1, 6) - 1;
        List<List<Placement>> cheap = solutions.stream()
                .filter(one -> BruteForce.cost(problem, objective, one) <= limit)
                .toList();
        for (Options options : MODES) {
            boolean whole = objective.hasKind() && objective.kind() == Objective.Kind.MAKESPAN;
            Tightening result = NoMdd.tighten(problem, objective, limit, options);
            compare(result, problem, cheap, whole);
            OptionalLong bound = NoMdd.lowerBound(problem, objective, options);
            if (optimum.isPresent()) {
                assertThat(bound.orElseThrow())
                        .as("%s %s", problem, objective)
                        .isLessThanOrEqualTo(optimum.getAsLong());
            }
            boolean addsLateness = !objective.dueDates().isEmpty()
                    && (objective.makespanWeight()
                                    + objective.setupWeight()
                                    + objective.costs().size()
                            > 0);
            boolean mandatory = problem.tasks().stream().noneMatch(task -> task.isOptional());
            if (options.filter() == Filter.EXACT
                    && Guard.holds(
                            "mandatory and exact",
                            exactPercent,
                            mandatory
                                    && !addsLateness
                                    && NoMdd.tighten(problem, options).isExact())) {
                assertThat(bound).as("%s %s", problem, objective).isEqualTo(optimum);
            }
        }
    }

    @Property(seed = "4")
    void costFilteringOnTheExactDiagramIsExact(@ForAll long seed) {
        Problem problem = Cases.random(seed, Feature.PRECEDENCES);
        Objective objective = Cases.objective(seed, problem);
        long limit = BruteForce.optimum(problem, objective).orElse(0) + Math.floorMod(seed, 4);
        assertThat(NoMdd.tighten(problem, objective, limit).isExact()).isTrue();
    }

    @Property(seed = "5")
    void aConflictIsInfeasibleOnItsOwn(@ForAll long seed) {
        Problem problem = Cases.random(seed, Feature.SETUPS, Feature.PRECEDENCES, Feature.VARIABLE_DURATION);
        List<Integer> conflict = NoMdd.conflict(problem);
        assertThat(conflict.isEmpty()).isNotEqualTo(NoMdd.tighten(problem).isInfeasible());
        if (!conflict.isEmpty()) {
            Problem others = Cases.withTasks(
                    problem, task -> task.withOptional(!conflict.contains(problem.indexOf(task.name()))));
            assertThat(BruteForce.sequences(others))
                    .as("%s in %s", conflict, problem)
                    .isEmpty();
        }
    }

    /** If {@code whole}, an exact result must have every hole and precedence, and not only the right bounds. */
    private static void compare(Tightening result, Problem problem, List<List<Placement>> solutions, boolean whole) {
        Guard.holds("exact and feasible", 15, result.isExact() && !result.isInfeasible());
        if (result.isInfeasible() || (result.isExact() && solutions.isEmpty())) {
            assertThat(result.isInfeasible()).as("infeasible: %s", problem).isEqualTo(solutions.isEmpty());
            return;
        }
        for (int task = 0; task < problem.tasks().size(); task++) {
            List<Placement> used = placements(solutions, task);
            assertThat(result.isPresent(task) && used.size() < solutions.size())
                    .as("task %d of %s need not run", task, problem)
                    .isFalse();
            if (result.isAbsent(task) || used.isEmpty()) {
                assertThat(used.isEmpty() && (result.isAbsent(task) || !result.isExact()))
                        .as("task %d of %s", task, problem)
                        .isTrue();
                continue;
            }
            TreeSet<Long> starts = used.stream().map(Placement::start).collect(Collectors.toCollection(TreeSet::new));
            long end = used.stream().mapToLong(Placement::end).max().orElseThrow();
            Set<Long> kept = result.starts(task).stream()
                    .flatMap(range ->
                            LongStream.rangeClosed(range.min(), range.max()).boxed())
                    .collect(Collectors.toSet());
            long deadline = result.deadline(task).orElseThrow();
            boolean sound = kept.containsAll(starts) && result.release(task) <= starts.first() && deadline >= end;
            boolean tight =
                    result.release(task) == starts.first() && deadline == end && (!whole || kept.equals(starts));
            assertThat(sound && (tight || !result.isExact()))
                    .as("task %d of %s keeps %s..%d", task, problem, kept, deadline)
                    .isTrue();
            comparePredecessors(result, problem, solutions, task, whole && result.isExact());
        }
    }

    private static void comparePredecessors(
            Tightening result, Problem problem, List<List<Placement>> solutions, int task, boolean all) {
        for (int other = 0; other < problem.tasks().size(); other++) {
            int before = other;
            boolean holds = result.isPresent(task)
                    && result.isPresent(before)
                    && solutions.stream()
                            .allMatch(one -> BruteForce.position(one, before) < BruteForce.position(one, task));
            if (all || !holds) {
                assertThat(result.precedes(before, task))
                        .as("%d before %d in %s", before, task, problem)
                        .isEqualTo(holds);
            }
        }
    }

    private static List<Placement> placements(List<List<Placement>> solutions, int task) {
        return solutions.stream()
                .map(one -> one.stream()
                        .filter(placement -> placement.task() == task)
                        .findAny())
                .flatMap(Optional::stream)
                .toList();
    }
}
