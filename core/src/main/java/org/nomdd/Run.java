package org.nomdd;

import java.util.List;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.nomdd.cost.CostModel;
import org.nomdd.filter.Filtering;
import org.nomdd.filter.Settings;
import org.nomdd.machine.Horizon;
import org.nomdd.machine.Machine;
import org.nomdd.machine.PrecedenceGraph;
import org.nomdd.machine.Windows;
import org.nomdd.model.Cost;
import org.nomdd.model.Objective;
import org.nomdd.model.Options;
import org.nomdd.model.Problem;
import org.nomdd.model.Task;
import org.nomdd.work.Budget;

/** A plain problem in the working form of the filters. */
final class Run {
    /** The furthest that a cost limit moves the horizon. Beyond it a task is left without a deadline. */
    private static final long MAX_REACH = 1L << 36;

    final Problem problem;
    final Horizon horizon;
    final Windows windows;
    final PrecedenceGraph arcs;
    final Settings settings;
    /** Whether the horizon is late enough to show every deadline that the cost limit implies. */
    final boolean seesAllDeadlines;

    /** A run that keeps every schedule within the cost limit or, without one, some best schedule. */
    Run(Problem problem, Options options, @Nullable Objective objective, OptionalLong costLimit) {
        this.problem = problem;
        Machine machine = Machine.of(problem, objective, Budget.unlimited());
        List<Cost> costs = objective == null ? List.of() : objective.costs();
        Horizon plain = costLimit.isEmpty()
                ? Horizon.keepingOptimum(problem, machine, costs)
                : Horizon.keepingWindows(problem, machine, costs, -Task.TIME_LIMIT);
        long limit = costLimit.orElse(Long.MAX_VALUE);
        long reach = objective == null || limit == Long.MAX_VALUE ? 0 : reach(problem, objective, limit, plain);
        seesAllDeadlines = reach <= MAX_REACH;
        horizon = reach > 0 && seesAllDeadlines
                ? Horizon.keepingWindows(problem, machine, costs, plain.lastEvent() + reach)
                : plain;
        windows = horizon.windows();
        arcs = new PrecedenceGraph(machine.size(), problem.precedences());
        CostModel model = objective == null
                ? null
                : new CostModel(
                        objective, windows, task -> problem.tasks().get(task).name());
        settings = new Settings(options, model, Settings.Use.SINGLE_CALL);
    }

    /** A run without an objective. */
    Run(Problem problem, Options options) {
        this(problem, options, null, OptionalLong.of(Long.MAX_VALUE));
    }

    /** How long after the last event a task without a deadline can end before its cost alone breaks the limit. */
    private static long reach(Problem problem, Objective objective, long costLimit, Horizon horizon) {
        if (problem.tasks().stream().allMatch(task -> task.deadline().isPresent())) {
            return 0;
        }
        if (objective.kind() == Objective.Kind.MAKESPAN) {
            return Math.max(horizon.lastEvent(), Math.min(costLimit, 2 * Task.TIME_LIMIT)) - horizon.lastEvent();
        }
        List<Cost> costs = objective.costs();
        // Doubles cannot overflow, and the estimate only has to be generous.
        double slack = (double) costLimit;
        long gentlest = Long.MAX_VALUE;
        for (int task = 0; task < costs.size(); task++) {
            Cost cost = costs.get(task);
            long release = problem.tasks().get(task).release();
            long deadline = Math.max(release, horizon.deadline(task));
            long least = Math.min(0, Math.min(cost.at(release), cost.at(deadline)));
            for (long time : cost.breakpoints()) {
                least = Math.min(least, cost.at(Math.max(release, Math.min(time, deadline))));
            }
            slack -= (double) least;
            long slope = cost.slopeAfter(horizon.lastEvent());
            gentlest = slope > 0 ? Math.min(gentlest, slope) : gentlest;
        }
        return (long) Math.ceil(slack / (double) gentlest * 1.001);
    }

    Filtering newFiltering() {
        return new Filtering(windows, arcs, settings);
    }
}
