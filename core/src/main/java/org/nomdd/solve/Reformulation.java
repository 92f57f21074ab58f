package org.nomdd.solve;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.nomdd.bound.Ascent;
import org.nomdd.instance.Closure;
import org.nomdd.instance.Instance;
import org.nomdd.machine.Holes;
import org.nomdd.machine.Horizon;
import org.nomdd.machine.Machine;
import org.nomdd.machine.SetupTable;
import org.nomdd.machine.Times;
import org.nomdd.machine.Windows;
import org.nomdd.machine.WorkingTime;
import org.nomdd.model.Cost;
import org.nomdd.model.Objective;
import org.nomdd.model.Placement;
import org.nomdd.model.Problem;
import org.nomdd.model.Schedule;
import org.nomdd.model.Setups;
import org.nomdd.model.Task;
import org.nomdd.work.Budget;

/**
 * Another problem with the same optimum, whose diagrams are smaller. Its schedule is turned back by {@link #restore}.
 *
 * @param problem the other problem, with the same tasks in the same order
 * @param objective its objective
 * @param keepsTimes whether its placements hold in the original too, or only their order does
 */
record Reformulation(Problem problem, Objective objective, boolean keepsTimes) {
    /** The one that suits the problem, if any does. */
    static Optional<Reformulation> of(Problem problem, WorkingForm form, Budget budget) {
        Objective objective = form.costs().objective();
        if (objective.makespanWeight() > 0
                || form.costs().hasLateness()
                || form.windows().hasFailed()) {
            return Optional.empty();
        }
        return objective.setupWeight() > 0
                ? byPosition(problem, objective, form, budget)
                : lateAsAbsent(problem, objective, form.windows());
    }

    /**
     * Where only changeovers cost and nothing has a deadline, every order that obeys the precedences can be timed, so
     * time says nothing. With tasks of length one and no setup times, a task's end is its position. A relaxed path
     * cannot run in circles there, and the precedences give each task a window.
     */
    private static Optional<Reformulation> byPosition(
            Problem problem, Objective objective, WorkingForm form, Budget budget) {
        List<Task> tasks = problem.tasks();
        boolean suits = objective.costs().isEmpty()
                && problem.setups()
                        .map(setups -> setups.endDeadline().isEmpty() && setups.rule() == Setups.Rule.NEXT)
                        .orElse(objective.setupPrices().isPresent())
                && tasks.size() <= Ascent.MOST_JOBS
                && tasks.stream()
                        .noneMatch(task -> task.isOptional() || task.deadline().isPresent());
        return (suits ? new Presolve(form.copy(), budget).narrow(Times.NEVER) : Optional.<Instance>empty())
                .map(instance -> {
                    Closure closure = new Closure(instance, budget.meter());
                    int[] jobs = instance.positions();
                    Problem ranked = Problem.of(IntStream.range(0, jobs.length)
                            .mapToObj(task -> Task.of(tasks.get(task).name(), 1)
                                    .withWindow(
                                            closure.countBefore(jobs[task]),
                                            (long) jobs.length - closure.countAfter(jobs[task])))
                            .toList());
                    Setups prices = objective.setupPrices().or(problem::setups).orElseThrow();
                    return new Reformulation(
                            ranked.withPrecedences(problem.precedences()),
                            Objective.setupCost(prices).times(objective.setupWeight()),
                            false);
                });
    }

    /**
     * A task whose cost stops changing, as that of a late job does, may as well run after all others once it is that
     * late. So it becomes optional, with that time as its deadline and that cost for its absence.
     *
     * <p>Running last could miss a deadline of its own. But without breaks and falling costs, all tasks can be packed
     * to the left at no cost, and then end by the horizon. So there a deadline at or after the horizon is no obstacle.
     */
    private static Optional<Reformulation> lateAsAbsent(Problem problem, Objective objective, Windows windows) {
        if (problem.setups().isPresent() || !problem.precedences().isEmpty() || !anyLevelsOff(objective.costs())) {
            return Optional.empty();
        }
        List<Task> tasks = new ArrayList<>(problem.tasks());
        long[] values = new long[tasks.size()];
        boolean changed = false;
        boolean keepsTimes = true;
        Horizon packed =
                problem.breaks().size() == 0 && objective.costs().stream().allMatch(Reformulation::neverFalls)
                        ? Horizon.keepingOptimum(problem, windows.machine(), objective.costs())
                        : null;
        for (int index = 0; index < values.length; index++) {
            Task task = tasks.get(index);
            Cost cost = objective.costs().get(index);
            long last = lastChange(cost);
            values[index] = task.isOptional() && !objective.absenceCosts().isEmpty()
                    ? objective.absenceCosts().get(index)
                    : 0;
            // Running it last can take as long again as the horizon, which must stay in range.
            boolean reached = last <= windows.clock.endMax(index) && windows.clock.endMax(index) <= Task.TIME_LIMIT / 4;
            if (reached
                    && !task.isOptional()
                    && (task.deadline().isEmpty() || (packed != null && packed.isWithinDeadline(index)))
                    && cost.slopeAfter(last) == 0
                    && cost.slopeAfter(last - 1) > 0
                    && cost.at(last) >= 0) {
                tasks.set(index, task.withOptional(true).withDeadline(Math.max(-Task.TIME_LIMIT, last - 1)));
                values[index] = cost.at(last);
                changed = true;
                keepsTimes &= task.deadline().isEmpty();
            }
        }
        Objective withAbsence = Objective.sum(objective.costs()).plus(Objective.absence(values));
        return changed
                ? Optional.of(
                        new Reformulation(Problem.of(tasks).withBreaks(problem.breaks()), withAbsence, keepsTimes))
                : Optional.empty();
    }

    private static boolean anyLevelsOff(List<Cost> costs) {
        for (Cost cost : costs) {
            if (cost.slopeAfter(Task.TIME_LIMIT) == 0) {
                return true;
            }
        }
        return false;
    }

    private static boolean neverFalls(Cost cost) {
        return cost.breakpoints().stream()
                .allMatch(time -> cost.slopeAfter(time - 1) >= 0 && cost.slopeAfter(time) >= 0);
    }

    private static long lastChange(Cost cost) {
        List<Long> breakpoints = cost.breakpoints();
        return breakpoints.get(breakpoints.size() - 1);
    }

    /**
     * A schedule of the original problem that costs no more: the tasks that lack a time go last, as early as they can.
     */
    List<Placement> restore(Schedule found, Problem original, Machine machine) {
        List<Placement> placements = new ArrayList<>(keepsTimes ? found.sequence() : List.of());
        IntStream lacking = IntStream.concat(
                keepsTimes ? IntStream.empty() : found.sequence().stream().mapToInt(Placement::task),
                IntStream.range(0, machine.size())
                        .filter(task -> found.placement(task).isEmpty()
                                && !original.tasks().get(task).isOptional()));
        WorkingTime time = machine.workingTime();
        SetupTable setups = machine.changeovers().times();
        lacking.forEachOrdered(index -> {
            Task task = original.tasks().get(index);
            Placement last = placements.isEmpty() ? null : placements.get(placements.size() - 1);
            long ready = last == null
                    ? machine.startTime() + setups.into(setups.edge(), index)
                    : time.of(last.end()) + setups.between(last.task(), index);
            long late = keepsTimes
                    ? time.of(problem.tasks().get(index).deadline().orElseThrow() + 1)
                            - task.duration()
                            + (time.hasPauses() ? 1 : 0)
                    : Times.EARLIEST;
            long start = Holes.next(
                    machine.holes(index, task.duration()), Math.max(Math.max(ready, late), time.of(task.release())));
            placements.add(new Placement(
                    index, time.last(start), Math.max(time.last(start), time.first(start + task.duration()))));
        });
        return placements;
    }
}
