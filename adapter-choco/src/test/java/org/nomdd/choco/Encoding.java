package org.nomdd.choco;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.chocosolver.memory.EnvironmentBuilder;
import org.chocosolver.solver.Model;
import org.chocosolver.solver.SettingsBuilder;
import org.chocosolver.solver.search.strategy.Search;
import org.chocosolver.solver.search.strategy.assignments.DecisionOperatorFactory;
import org.chocosolver.solver.search.strategy.selectors.variables.Random;
import org.chocosolver.solver.search.strategy.strategy.AbstractStrategy;
import org.chocosolver.solver.variables.IntVar;
import org.chocosolver.solver.variables.OptionalTask;
import org.chocosolver.solver.variables.Task;
import org.nomdd.model.Objective;
import org.nomdd.model.Options;
import org.nomdd.model.Placement;
import org.nomdd.model.Problem;
import org.nomdd.testkit.BruteForce;

/** A plain-data problem as Choco tasks, in any of the shapes that users give them. */
final class Encoding {
    /** How the times are stored. */
    enum Shape {
        BOUNDED,
        ENUMERATED,
        /** The end is a variable of its own, and nothing but our constraint ties it to the start. */
        FREE_END,
        /** The start is a negated view. */
        MIRRORED
    }

    final Model model;
    final Task[] tasks;
    private final Problem problem;

    Encoding(Problem problem, boolean learning, Shape shape) {
        this.problem = problem;
        this.model = model(learning);
        this.tasks = problem.tasks().stream().map(task -> encode(task, shape)).toArray(Task[]::new);
    }

    /** A model that checks each solution against its constraints, and does not hang a test. */
    static Model model(boolean learning) {
        // Allocating the default trail would take longer than most of these searches.
        EnvironmentBuilder trail = new EnvironmentBuilder().setWorldSize(64).setWorldNumber(16);
        Model model = new Model(SettingsBuilder.init()
                .setLCG(learning)
                .setEnvironmentSupplier(trail.fromFlat()::build)
                .build());
        model.getSolver().addStopCriterion(() -> {
            if (model.getSolver().getFailCount() > 200_000) {
                throw new AssertionError("the search does not end");
            }
            return false;
        });
        return model;
    }

    private Task encode(org.nomdd.model.Task task, Shape shape) {
        int release = Math.toIntExact(task.release());
        int deadline = Math.toIntExact(task.deadline().orElseThrow());
        int length = Math.toIntExact(task.duration());
        boolean bounded = shape != Shape.ENUMERATED;
        int latest = Math.max(release, deadline - length);
        IntVar start = shape == Shape.MIRRORED
                ? model.neg(model.intVar(-latest, -release, true))
                : model.intVar(task.name(), release, latest, bounded);
        long longest = task.isPausable() ? Math.max(length + 1, deadline - release) : task.maxDuration();
        IntVar duration = model.intVar(length, Math.toIntExact(longest), bounded);
        IntVar end = shape == Shape.FREE_END || !duration.isInstantiated() || release + length > deadline
                ? model.intVar(Math.min(release, deadline), deadline, bounded)
                : model.offset(start, length);
        return task.isOptional() ? new OptionalTask(start, duration, end) : new Task(start, duration, end);
    }

    /** The constraint with the problem's setups, calendar and precedences. */
    NoOverlap.Builder builder() {
        NoOverlap.Builder builder = NoOverlap.builder(model, tasks).breaks(problem.breaks());
        for (int index = 0; index < tasks.length; index++) {
            org.nomdd.model.Task task = problem.tasks().get(index);
            if (task.isPausable()) {
                builder.pausable(index, task.duration(), task.maxDuration());
            }
        }
        problem.setups().ifPresent(builder::setups);
        problem.precedences().forEach(pair -> builder.precedence(pair.before(), pair.after()));
        return builder;
    }

    /** The same constraint, also keeping {@code objective <= cost}. */
    NoOverlap priced(Options options, Objective objective, IntVar cost) {
        return builder().options(options).cost(objective, cost).build();
    }

    /** Every solution, as often as the solver finds it. */
    List<List<Placement>> solutions() {
        List<List<Placement>> found = new ArrayList<>();
        while (model.getSolver().solve()) {
            found.add(placements());
        }
        return found;
    }

    OptionalLong minimum(IntVar cost) {
        model.setObjective(Model.MINIMIZE, cost);
        OptionalLong best = OptionalLong.empty();
        while (model.getSolver().solve()) {
            best = OptionalLong.of(cost.getValue());
        }
        return best;
    }

    /** The present tasks of the current solution, by index. */
    List<Placement> placements() {
        return IntStream.range(0, tasks.length)
                .filter(i -> tasks[i].mustBePerformed())
                .mapToObj(i -> new Placement(
                        i, tasks[i].getStart().getValue(), tasks[i].getEnd().getValue()))
                .toList();
    }

    /** What brute force finds, in the form of {@link #placements()}. */
    static Set<List<Placement>> schedules(Problem problem) {
        return BruteForce.sequences(problem).stream().map(Encoding::byTask).collect(Collectors.toSet());
    }

    static List<Placement> byTask(List<Placement> sequence) {
        return sequence.stream()
                .sorted(Comparator.comparingInt(Placement::task))
                .toList();
    }

    /** Splits the tasks' variables in any order, so also the times of undecided and absent tasks. */
    AbstractStrategy<IntVar> randomSearch(long seed) {
        return randomSearch(
                seed,
                Arrays.stream(tasks)
                        .flatMap(task -> TaskVariables.of(task).variables().stream())
                        .toArray(IntVar[]::new));
    }

    static AbstractStrategy<IntVar> randomSearch(long seed, IntVar... variables) {
        SplittableRandom random = new SplittableRandom(seed);
        boolean upwards = random.nextBoolean();
        return Search.intVarSearch(
                new Random<>(seed),
                variable -> random.nextInt(variable.getLB(), variable.getUB()) + (upwards ? 0 : 1),
                upwards ? DecisionOperatorFactory.makeIntSplit() : DecisionOperatorFactory.makeIntReverseSplit(),
                variables);
    }
}
