package org.nomdd.cli.engine;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.nomdd.cli.instance.Instance;
import org.nomdd.model.Breaks;
import org.nomdd.model.Objective;
import org.nomdd.model.Problem;
import org.nomdd.model.Setups;
import org.nomdd.model.Task;
import org.nomdd.network.Shop;

/** A time by which some best schedule has ended, for solvers whose variables need finite ranges. */
public final class Horizon {
    private Horizon() {}

    /**
     * After the last release and the last bend of a cost, no term of an objective gains by waiting, so the rest can be
     * packed together. No cost may fall for ever. Counting stops just beyond {@link Task#TIME_LIMIT}.
     */
    public static long of(Problem problem, Objective objective) {
        long lastEvent = events(problem, objective).max().orElse(0);
        long horizon = IntStream.range(0, problem.tasks().size())
                .mapToLong(task ->
                        setupBefore(task, problem) + problem.tasks().get(task).duration())
                .reduce(lastEvent, Horizon::later);
        return Math.min(withBreaks(problem.breaks(), unbroken(problem), lastEvent, horizon), closing(problem));
    }

    /**
     * The same for a shop, where the rest can be packed one task after another into the times when all machines work.
     * Compaction keeps each task's machine, so it also holds for the best schedule with a given task on a given one.
     *
     * <p>A greatest or a negative lag can forbid that. Then only the times after the last break are moved, each to the
     * length of its longest path from there. A path enters a start once, by a setup or a least lag, and an end once, by
     * a duration or by {@code end(before) >= start(after) - max}.
     */
    public static long of(Shop shop) {
        long[] intoStart = new long[shop.operations().size()];
        long[] intoEnd = new long[intoStart.length];
        for (Shop.Lag lag : shop.lags()) {
            intoStart[lag.after()] = Math.max(intoStart[lag.after()], lag.min());
            intoEnd[lag.before()] = Math.max(intoEnd[lag.before()], -lag.max().orElse(0));
        }
        List<Problem> problems =
                shop.machines().stream().map(Shop.Machine::problem).toList();
        long work = 0;
        for (int k = 0; k < intoStart.length; k++) {
            for (Shop.Mode mode : shop.operations().get(k).modes()) {
                Task task = shop.task(mode);
                intoStart[k] = Math.max(intoStart[k], setupBefore(mode.task(), problems.get(mode.machine())));
                // To end after a break, a pausable task must work after it.
                intoEnd[k] = Math.max(intoEnd[k], Math.max(task.duration(), task.isPausable() ? 1 : 0));
            }
            work = Math.min(work + intoStart[k] + intoEnd[k], 4 * Task.TIME_LIMIT);
        }
        Breaks breaks = Breaks.of(problems.stream()
                .map(Problem::breaks)
                .distinct()
                .flatMap(own -> IntStream.range(0, own.size()).mapToObj(k -> new long[] {own.start(k), own.end(k)}))
                .toArray(long[][]::new));
        long lastEvent = shop.machines().stream()
                .flatMapToLong(machine -> events(machine.problem(), machine.objective()))
                .max()
                .orElse(0);
        if (breaks.size() > 0
                && shop.lags().stream()
                        .anyMatch(lag -> lag.min() < 0 || lag.max().isPresent())) {
            lastEvent = Math.max(lastEvent, breaks.end(breaks.size() - 1));
        }
        long unbroken = problems.stream().mapToLong(Horizon::unbroken).reduce(0, Math::max);
        return Math.min(
                withBreaks(breaks, unbroken, lastEvent, later(lastEvent, work)),
                problems.stream().mapToLong(Horizon::closing).max().orElse(lastEvent));
    }

    /** The tasks that may end last, which are those that no mandatory task must outlast. */
    public static IntStream lastTasks(Instance instance) {
        BitSet outlasted = new BitSet();
        for (Shop.Lag lag : instance.layout().lags()) {
            Task after = instance.tasks().get(lag.after());
            // On a cycle of such lags every task is left out, but then there is no schedule.
            if (!after.isOptional() && lag.min() + after.duration() > 0) {
                outlasted.set(lag.before());
            }
        }
        return IntStream.range(0, instance.tasks().size()).filter(task -> !outlasted.get(task));
    }

    private static LongStream events(Problem problem, Objective objective) {
        LongStream.Builder events = LongStream.builder();
        problem.tasks().forEach(task -> events.add(task.release()));
        objective.costs().forEach(cost -> cost.breakpoints().forEach(events::add));
        problem.setups().ifPresent(setups -> setups.startTime().ifPresent(events));
        return events.build();
    }

    private static long later(long time, long work) {
        return Math.min(time + work, Task.TIME_LIMIT + 1);
    }

    private static long setupBefore(int task, Problem problem) {
        return problem.setups().map(setups -> longestSetupBefore(task, setups)).orElse(0L);
    }

    private static long closing(Problem problem) {
        return problem.setups().stream()
                .flatMapToLong(setups -> setups.endDeadline().stream())
                .findAny()
                .orElse(Task.TIME_LIMIT + 1);
    }

    /** The longest task that cannot pause. */
    private static long unbroken(Problem problem) {
        return problem.tasks().stream()
                .filter(task -> !task.isPausable())
                .mapToLong(Task::duration)
                .reduce(0, Math::max);
    }

    /**
     * The end of work that would fill the time from {@code from} to {@code to}. Each break that it meets adds its own
     * length, and the idle time before it: less than a task that cannot pause, and no more than that shift.
     */
    private static long withBreaks(Breaks breaks, long unbroken, long from, long to) {
        long end = to;
        long shiftStart = from;
        for (int k = 0; k < breaks.size() && breaks.start(k) < end; k++) {
            if (breaks.end(k) > from) {
                long shiftEnd = Math.max(shiftStart, breaks.start(k));
                end += Math.min(unbroken, shiftEnd - shiftStart) + breaks.end(k) - shiftEnd;
                shiftStart = breaks.end(k);
            }
        }
        return end;
    }

    /** From any other task, or from the start state. */
    public static long longestSetupBefore(int task, Setups setups) {
        return IntStream.range(0, setups.size())
                .filter(other -> other != task)
                .mapToLong(other -> setups.between(other, task))
                .reduce(setups.fromStart(task), Math::max);
    }
}
