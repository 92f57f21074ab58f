package org.nomdd.shop.solve;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.nomdd.machine.Times;
import org.nomdd.model.Objective;
import org.nomdd.model.Placement;
import org.nomdd.model.Schedule;
import org.nomdd.model.Task;
import org.nomdd.shop.MachineProblem;
import org.nomdd.shop.solve.Routings.Arc;
import org.nomdd.work.Budget;

/**
 * The large neighbourhood: the diagram finds the best order of a stretch of one machine, in the windows that the rest
 * of the best schedule leaves it.
 */
final class Resequencing extends Worker {
    /** The most operations in a stretch, and the work for each. */
    private static final int STRETCH = 40;

    private static final long EFFORT = 1 << 16;

    private final Budget budget;
    private final SplittableRandom random = new SplittableRandom(0);
    private int machine;

    /** The plan that it is working on, and the stretches in a row that have not improved it. */
    private @Nullable Plan current;

    private int failures;

    Resequencing(Operations operations, Budget budget) {
        super(operations, budget);
        this.budget = budget;
    }

    @Override
    void advance(Known known, long until) {
        Plan plan = current == null || known.plan().isBetterThan(current) ? known.plan() : current;
        failures = plan == current ? failures : 0;
        while (meter.work() < until && plan.isValid() && failures < operations.machines + operations.size / STRETCH) {
            machine = (machine + 1) % operations.machines;
            Plan other = resequence(plan);
            failures = other.isBetterThan(plan) ? 0 : failures + 1;
            plan = failures == 0 ? other : plan;
            offer(plan);
        }
        current = plan;
    }

    private Plan resequence(Plan plan) {
        meter.add(operations.size);
        int[] lane = Arrays.stream(plan.order)
                .filter(op -> plan.modes[op] != null && mode(plan, op).machine == machine)
                .toArray();
        if (lane.length < 3) {
            return plan;
        }
        int from = Math.max(0, Math.min(lane.length - STRETCH, random.nextInt(-STRETCH / 2, lane.length)));
        int to = Math.min(lane.length, from + STRETCH);
        // The neighbours of the stretch stay where they are, and stand for the rest of the machine.
        int[] ops = Arrays.copyOfRange(lane, Math.max(0, from - 1), Math.min(lane.length, to + 1));
        long opens = from > 0 ? plan.start[ops[0]] : Times.EARLIEST;
        long closes = to < lane.length ? plan.end[ops[ops.length - 1]] : Times.LATEST;
        MachineProblem problem = operations.stations[machine].problem;
        int[] owner = operations.stations[machine].owner;
        SingleMachine single = new SingleMachine(
                problem, Arrays.stream(ops).map(op -> mode(plan, op).task).toArray(), task -> {
                    int op = owner[task];
                    boolean stays = (from > 0 && op == ops[0]) || (to < lane.length && op == lane[to]);
                    Task own = problem.problem().tasks().get(task).withOptional(false);
                    return stays
                            ? own.withWindow(plan.start[op], plan.end[op])
                            : within(SingleMachine.within(own, opens, closes), op, plan);
                });
        Objective objective = single.objective(single::ownCost).plus(operations.formulation.maxima(ops));
        long[] start = plan.start.clone();
        int[] order = plan.order.clone();
        List<Placement> sequence = single.solve(objective, EFFORT * ops.length, meter, budget)
                .schedule()
                .map(Schedule::sequence)
                .orElse(List.of());
        sequence.forEach(at -> start[ops[at.task()]] = at.start());
        meter.add(256L * start.length);
        return Evaluation.plan(
                operations, operations.routings.sorted(op -> (double) start[op], order), plan.modes, start, meter);
    }

    private static Alternative mode(Plan plan, int op) {
        return Objects.requireNonNull(plan.modes[op]);
    }

    /** The task in the window that its lags leave it if nothing else moves. */
    private Task within(Task task, int op, Plan plan) {
        long release = Times.EARLIEST;
        long deadline = Times.LATEST;
        for (Arc arc : operations.routings.around[op]) {
            if (plan.modes[arc.tail()] != null && plan.modes[arc.head()] != null) {
                // Two operations on this machine may both move, so each gets half of the slack.
                boolean shared = mode(plan, arc.tail()).machine == mode(plan, arc.head()).machine;
                long slack = arc.slack(plan.start, plan.end) / (shared ? 2 : 1);
                release = arc.head() == op ? Math.max(release, plan.start[op] - slack) : release;
                deadline = arc.tail() == op ? Math.min(deadline, plan.end[op] + slack) : deadline;
            }
        }
        return SingleMachine.within(task, release, deadline);
    }
}
