package org.nomdd;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import org.nomdd.check.Checker;
import org.nomdd.check.ShopChecker;
import org.nomdd.filter.Conflicts;
import org.nomdd.filter.Filtering;
import org.nomdd.filter.Settings;
import org.nomdd.machine.Machine;
import org.nomdd.machine.Times;
import org.nomdd.machine.Windows;
import org.nomdd.model.Objective;
import org.nomdd.model.Options;
import org.nomdd.model.Problem;
import org.nomdd.model.Schedule;
import org.nomdd.model.Shop;
import org.nomdd.shop.Formulation;

/** Reasons about a problem without a solver. An infeasible problem is a result, never an error. Thread-safe. */
public final class NoMdd {
    private static final int CONFLICT_DROPS = 100;

    private NoMdd() {}

    /** {@link #tighten(Problem, Options)} with the default options. */
    public static Tightening tighten(Problem problem) {
        return tighten(problem, Options.defaults());
    }

    /** Narrows the windows and finds precedences, keeping every solution. */
    public static Tightening tighten(Problem problem, Options options) {
        return new Tightening(new Run(problem, options), Long.MAX_VALUE);
    }

    /** {@link #tighten(Problem, Objective, long, Options)} with the default options. */
    public static Tightening tighten(Problem problem, Objective objective, long costLimit) {
        return tighten(problem, objective, costLimit, Options.defaults());
    }

    /** Narrows the windows, keeping every solution that costs at most {@code costLimit}. */
    public static Tightening tighten(Problem problem, Objective objective, long costLimit, Options options) {
        return new Tightening(new Run(problem, options, objective, OptionalLong.of(costLimit)), costLimit);
    }

    /** {@link #tighten(Shop, Options)} with the default options. */
    public static ShopTightening tighten(Shop shop) {
        return tighten(shop, Options.defaults());
    }

    /** Narrows a shop's windows and choices by its lags and by each machine in turn, keeping every solution. */
    public static ShopTightening tighten(Shop shop, Options options) {
        return new ShopTightening(shop, Objective.makespan(), OptionalLong.empty(), options);
    }

    /** {@link #tighten(Shop, Objective, long, Options)} with the default options. */
    public static ShopTightening tighten(Shop shop, Objective objective, long costLimit) {
        return tighten(shop, objective, costLimit, Options.defaults());
    }

    /** Narrows a shop's windows and choices, keeping every solution that costs at most {@code costLimit}. */
    public static ShopTightening tighten(Shop shop, Objective objective, long costLimit, Options options) {
        return new ShopTightening(shop, objective, OptionalLong.of(costLimit), options);
    }

    /** {@link #lowerBound(Problem, Objective, Options)} with the default options. */
    public static OptionalLong lowerBound(Problem problem, Objective objective) {
        return lowerBound(problem, objective, Options.defaults());
    }

    /**
     * A cost that no solution is below, or nothing if the problem is shown to be infeasible. It is the optimum if the
     * diagram is exact, no task is optional, and the objective does not add a lateness to other terms.
     */
    public static OptionalLong lowerBound(Problem problem, Objective objective, Options options) {
        Filtering filtering = new Run(problem, options, objective, OptionalLong.empty()).newFiltering();
        return filtering.narrow(Long.MAX_VALUE) ? OptionalLong.of(filtering.bound()) : OptionalLong.empty();
    }

    /** {@link #conflict(Problem, Options)} with the default options. */
    public static List<Integer> conflict(Problem problem) {
        return conflict(problem, Options.defaults());
    }

    /**
     * A small set of mandatory tasks that cannot all run, in increasing order. It is empty unless {@link
     * #tighten(Problem, Options)} finds the problem infeasible, and holds all mandatory tasks if no smaller proof is
     * found.
     */
    public static List<Integer> conflict(Problem problem, Options options) {
        Run run = new Run(problem, options);
        if (run.newFiltering().narrow(Long.MAX_VALUE)) {
            return List.of();
        }
        Windows premises = run.horizon.windows();
        return new Conflicts(premises, run.arcs, options, Settings.Use.CONFLICT, CONFLICT_DROPS)
                .find(Times.LATEST)
                .map(Arrays::stream)
                .orElseGet(() -> IntStream.range(0, premises.size()).filter(premises::isPresent))
                .boxed()
                .toList();
    }

    /** What is wrong with the schedule, in words; empty if it is a solution. The check uses no diagram. */
    public static List<String> violations(Problem problem, Schedule schedule) {
        return Checker.violations(problem, schedule);
    }

    /** The objective's value for a schedule, which must be a solution. */
    public static long cost(Problem problem, Objective objective, Schedule schedule) {
        Machine.requireFit(objective, problem.tasks().size());
        requireNone(violations(problem, schedule));
        return Checker.of(problem).cost(objective, schedule);
    }

    /** What is wrong with a schedule of a shop, in words; empty if it is a solution. The check uses no diagram. */
    public static List<String> violations(Shop shop, Schedule schedule) {
        return ShopChecker.violations(shop, schedule);
    }

    /** The objective's value for a schedule of a shop, which must be a solution. */
    public static long cost(Shop shop, Objective objective, Schedule schedule) {
        Machine.requireFit(objective, shop);
        requireNone(violations(shop, schedule));
        return ShopChecker.cost(shop, objective, schedule);
    }

    private static void requireNone(List<String> violations) {
        if (!violations.isEmpty()) {
            throw new IllegalArgumentException("the schedule is not a solution: " + violations.get(0));
        }
    }

    /**
     * A time by which some best schedule has ended, if the shop has any. Breaks after it cannot change the least cost,
     * so a calendar need go no further. It is 2<sup>58</sup> + 1 if no such time is known within that limit.
     */
    public static long horizon(Shop shop, Objective objective) {
        return new Formulation(shop, objective).horizon();
    }

    /** {@link #diagram(Problem, Options, Diagram.Keying)} with the default options. */
    public static Diagram diagram(Problem problem, Diagram.Keying keying) {
        return diagram(problem, Options.defaults(), keying);
    }

    /**
     * The diagram of the mandatory tasks that the filter works on, to draw or to count. The paper's keying is always
     * exact, whatever the filter. It has no nodes if the problem is shown to be infeasible. It cannot be cancelled.
     */
    public static Diagram diagram(Problem problem, Options options, Diagram.Keying keying) {
        return DiagramReader.read(problem, options, keying);
    }
}
