package org.nomdd;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.nomdd.filter.Filtering;
import org.nomdd.filter.Settings;
import org.nomdd.machine.Arcs;
import org.nomdd.machine.Horizon;
import org.nomdd.machine.Machine;
import org.nomdd.machine.Windows;
import org.nomdd.model.Cost;
import org.nomdd.model.Objective;
import org.nomdd.model.Options;
import org.nomdd.model.Problem;
import org.nomdd.model.Task;

/** A plain problem in the working form of the filters. */
final class Run {
    /** The furthest that a cost limit moves the horizon. Beyond it a task is left without a deadline. */
    private static final long MAX_REACH = 1L << 36;

    final Horizon horizon;
    final Windows windows;
    final Arcs arcs;
    final Settings settings;
    /** Whether the horizon is late enough to show every deadline that the cost limit implies. */
    final boolean seesAllDeadlines;

    Run(Problem problem, Options options, @Nullable Objective objective, long costLimit) {
        Machine machine = Machine.of(problem, objective);
        Horizon plain = new Horizon(problem, machine, objective, -Task.TIME_LIMIT);
        long reach = objective == null || costLimit == Long.MAX_VALUE ? 0 : reach(problem, objective, costLimit, plain);
        seesAllDeadlines = reach <= MAX_REACH;
        horizon = reach > 0 && seesAllDeadlines
                ? new Horizon(problem, machine, objective, plain.lastEvent() + reach)
                : plain;
        windows = horizon.windows();
        arcs = new Arcs(machine.size());
        problem.precedences().forEach(precedence -> arcs.add(precedence.before(), precedence.after()));
        settings = new Settings(
                options, objective, task -> problem.tasks().get(task).name(), Settings.Use.SINGLE_CALL);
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
