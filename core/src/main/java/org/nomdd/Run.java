package org.nomdd;

import java.math.BigInteger;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.nomdd.cost.CostModel;
import org.nomdd.filter.Filtering;
import org.nomdd.filter.Settings;
import org.nomdd.machine.Horizon;
import org.nomdd.machine.Machine;
import org.nomdd.machine.PrecedenceGraph;
import org.nomdd.machine.Times;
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

    /**
     * How long after the last event e a task without a deadline can end before its cost alone breaks the limit. If it
     * ends at e + x, the objective is at least
     *
     * <pre>  (all least costs) + slope * x + makespanWeight * (e + x) + (both lateness weights) * (e + x - due).</pre>
     *
     * Without a due date, the last term is what the other tasks can gain at most by being early.
     */
    private static long reach(Problem problem, Objective objective, long costLimit, Horizon horizon) {
        List<Task> tasks = problem.tasks();
        List<Cost> costs = objective.costs();
        long event = horizon.lastEvent();
        BigInteger slack = BigInteger.valueOf(costLimit).subtract(product(objective.makespanWeight(), event));
        boolean open = tasks.stream().anyMatch(task -> task.deadline().isEmpty());
        for (int task = 0; open && task < costs.size(); task++) {
            slack = slack.subtract(
                    BigInteger.valueOf(least(costs.get(task), tasks.get(task).release(), horizon.deadline(task))));
        }
        List<Long> dues = objective.dueDates();
        long earliest = IntStream.range(0, dues.size())
                .filter(task -> dues.get(task) != Objective.NO_DUE_DATE)
                .mapToLong(task -> tasks.get(task).release() - dues.get(task))
                .reduce(0, Math::min);
        BigInteger reach = BigInteger.ZERO;
        for (int task = 0; task < tasks.size(); task++) {
            if (tasks.get(task).deadline().isEmpty()) {
                boolean isDue = !dues.isEmpty() && dues.get(task) != Objective.NO_DUE_DATE;
                long weight = isDue ? objective.latenessWeight() + objective.tardinessWeight() : 0;
                BigInteger late =
                        isDue ? product(weight, event - dues.get(task)) : product(objective.latenessWeight(), earliest);
                BigInteger slope = BigInteger.valueOf(
                                costs.isEmpty() ? 0 : costs.get(task).slopeAfter(event))
                        .add(BigInteger.valueOf(objective.makespanWeight()))
                        .add(BigInteger.valueOf(weight));
                reach = slope.signum() <= 0
                        ? reach
                        : reach.max(slack.subtract(late).divide(slope));
            }
        }
        return reach.min(BigInteger.valueOf(Times.LATEST)).longValue();
    }

    private static BigInteger product(long a, long b) {
        return BigInteger.valueOf(a).multiply(BigInteger.valueOf(b));
    }

    /** A number that is neither positive nor above the cost in the window. */
    private static long least(Cost cost, long release, long deadline) {
        long least = Math.min(0, Math.min(cost.at(release), cost.at(Math.max(release, deadline))));
        for (long time : cost.breakpoints()) {
            least = Math.min(least, cost.at(Math.max(release, Math.min(time, deadline))));
        }
        return least;
    }

    Filtering newFiltering() {
        return new Filtering(windows, arcs, settings);
    }
}
