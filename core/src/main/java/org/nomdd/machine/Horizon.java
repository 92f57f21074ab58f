package org.nomdd.machine;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.nomdd.model.Breaks;
import org.nomdd.model.Cost;
import org.nomdd.model.Lag;
import org.nomdd.model.Mode;
import org.nomdd.model.Problem;
import org.nomdd.model.Setups;
import org.nomdd.model.Shop;
import org.nomdd.model.Task;

/**
 * A finite stand-in for a missing deadline.
 *
 * <p>After the last event nothing is gained by waiting, so whatever runs then can be packed together and still ends by
 * the horizon. What counts as an event depends on what must be kept: an optimum, or every window.
 */
public final class Horizon {
    private final Problem problem;
    private final Machine machine;
    private final boolean keepsWindows;
    private final long lastEvent;
    private final long time;

    private Horizon(Problem problem, Machine machine, long event, boolean keepsWindows) {
        this.problem = problem;
        this.machine = machine;
        this.keepsWindows = keepsWindows;
        long last = Math.max(event, machine.clockStartTime());
        long length = keepsWindows ? 1 : 0;
        long unbroken = 0;
        for (Task task : problem.tasks()) {
            last = Math.max(last, task.release());
            unbroken = task.isPausable() ? unbroken : Math.max(unbroken, task.duration());
            length = Math.min(
                    length + task.duration() + machine.changeovers().times().greatest(), Times.LATEST);
        }
        lastEvent = last;
        time = packedEnd(machine.workingTime(), last, length, unbroken);
        for (Task task : problem.tasks()) {
            if (time > Task.TIME_LIMIT && givenDeadline(task, machine) == Times.LATEST) {
                throw new IllegalArgumentException(
                        "task " + task.name() + ": deadline is missing, and the tasks may run"
                                + " beyond the limit of 2^58 (" + Task.TIME_LIMIT + ")");
            }
        }
    }

    /**
     * Keeps every earliest start, every order and every deadline: an event is any time that the problem mentions, or
     * {@code mentioned}. A latest end beyond the last event is an artefact: such a task can be put off for ever.
     */
    public static Horizon keepingWindows(Problem problem, Machine machine, List<Cost> costs, long mentioned) {
        long last = Math.max(
                mentioned, machine.clockEndDeadline() == Times.LATEST ? mentioned : machine.clockEndDeadline());
        for (int index = 0; index < machine.size(); index++) {
            Task task = problem.tasks().get(index);
            last = Math.max(last, task.deadline().orElse(last));
            if (!costs.isEmpty() && givenDeadline(task, machine) == Times.LATEST) {
                List<Long> breakpoints = costs.get(index).breakpoints();
                last = Math.max(
                        last,
                        Math.max(
                                breakpoints.get(breakpoints.size() - 1),
                                lastFall(task, Times.LATEST, costs.get(index))));
            }
        }
        return new Horizon(problem, machine, last, true);
    }

    /**
     * Keeps some best schedule: an event is a release, or a time up to which a cost falls. The horizon cuts later
     * deadlines too, and each task takes its least duration: costs depend on ends, so lasting longer never helps.
     */
    public static Horizon keepingOptimum(Problem problem, Machine machine, List<Cost> costs) {
        long last = -Task.TIME_LIMIT;
        for (int index = 0; index < costs.size(); index++) {
            Task task = problem.tasks().get(index);
            last = Math.max(last, lastFall(task, givenDeadline(task, machine), costs.get(index)));
        }
        return new Horizon(problem, machine, last, false);
    }

    /**
     * The horizon that keeps a best schedule of a shop, whose tasks are packed one after another into the times when
     * all machines work. Packing keeps each task's mode, so it also keeps a best schedule with any given modes.
     *
     * <p>A greatest or a negative lag can forbid that. Then only the times after the last break are moved, each to the
     * length of its longest path from there. A path enters a start once, by a setup or a least lag, and an end once, by
     * a duration or by {@code end(before) >= start(after) - max}.
     */
    public static long of(Shop shop, Function<Mode, List<Cost>> costs) {
        long[] intoStart = new long[shop.tasks().size()];
        long[] intoEnd = new long[intoStart.length];
        boolean packs = true;
        for (Lag lag : shop.lags()) {
            intoStart[lag.after()] = Math.max(intoStart[lag.after()], lag.min());
            intoEnd[lag.before()] = Math.max(intoEnd[lag.before()], -lag.max().orElse(0));
            packs &= lag.min() >= 0 && lag.max().isEmpty();
        }
        long last = intoStart.length == 0 ? 0 : Times.EARLIEST;
        long closing = last;
        long unbroken = 0;
        List<long[]> longest = shop.machines().stream()
                .map(machine -> machine.setups().map(Horizon::longestSetupsInto).orElse(new long[0]))
                .toList();
        for (int task = 0; task < intoStart.length; task++) {
            last = Math.max(last, shop.pin(task).orElse(last));
            for (Mode mode : shop.modes(task)) {
                Task work = mode.work();
                long deadline = work.deadline().orElse(Times.LATEST);
                Setups setups = mode.machine() == Mode.NO_MACHINE
                        ? null
                        : shop.machines().get(mode.machine()).setups().orElse(null);
                if (setups != null) {
                    last = Math.max(last, setups.startTime().orElse(last));
                    deadline = Math.min(deadline, setups.endDeadline().orElse(deadline));
                    intoStart[task] = Math.max(intoStart[task], longest.get(mode.machine())[mode.position()]);
                }
                for (Cost cost : costs.apply(mode)) {
                    last = Math.max(last, Math.max(work.release(), lastFall(work, deadline, cost)));
                }
                closing = Math.max(closing, deadline);
                unbroken = work.isPausable() ? unbroken : Math.max(unbroken, work.duration());
                // To end after a break, a pausable task must work after it.
                intoEnd[task] = Math.max(intoEnd[task], Math.max(work.duration(), work.isPausable() ? 1 : 0));
            }
        }
        Breaks breaks = Breaks.of(shop.machines().stream()
                .map(Shop.Machine::breaks)
                .distinct()
                .flatMap(own -> IntStream.range(0, own.size()).mapToObj(k -> new long[] {own.start(k), own.end(k)}))
                .toArray(long[][]::new));
        last = packs || breaks.size() == 0 ? last : Math.max(last, breaks.end(breaks.size() - 1));
        long length = 0;
        for (int task = 0; task < intoStart.length; task++) {
            length = Math.min(length + intoStart[task] + intoEnd[task], Times.LATEST);
        }
        return Math.min(
                Math.min(closing, Task.TIME_LIMIT + 1), packedEnd(new WorkingTime(breaks), last, length, unbroken));
    }

    /** For each task, the longest setup from the start state or from any other task. */
    public static long[] longestSetupsInto(Setups setups) {
        Map<Integer, List<Integer>> families =
                IntStream.range(0, setups.size()).boxed().collect(Collectors.groupingBy(setups::family));
        long[] longest = new long[setups.size()];
        families.forEach((family, members) -> {
            int to = members.get(0);
            long most = families.values().stream()
                    .map(others -> others.get(others.size() - 1))
                    .filter(from -> from != to)
                    .mapToLong(from -> setups.between(from, to))
                    .reduce(setups.fromStart(to), Math::max);
            members.forEach(task -> longest[task] = most);
        });
        return longest;
    }

    /**
     * Before each pause, a task that cannot pause leaves less idle than its own length, and no more than that shift.
     */
    private static long packedEnd(WorkingTime working, long from, long length, long unbroken) {
        long shiftStart = working.of(from);
        long end = shiftStart + length;
        for (long pause = working.pauseAfter(shiftStart);
                pause < Math.min(end, Times.LATEST);
                pause = working.pauseAfter(pause)) {
            end += Math.min(unbroken, pause - shiftStart);
            shiftStart = pause;
        }
        return working.last(end);
    }

    private static long givenDeadline(Task task, Machine machine) {
        return Math.min(machine.clockEndDeadline(), task.deadline().orElse(Times.LATEST));
    }

    private static long lastFall(Task task, long deadline, Cost cost) {
        long lastFall = task.release();
        for (long time : cost.breakpoints()) {
            lastFall = cost.slopeAfter(time - 1) < 0 ? time : lastFall;
        }
        lastFall = Math.min(cost.slopeAfter(Task.TIME_LIMIT) < 0 ? Times.LATEST : lastFall, deadline);
        if (lastFall == Times.LATEST) {
            throw new IllegalArgumentException(
                    "task " + task.name() + ": deadline is missing, and its cost falls for ever");
        }
        return lastFall;
    }

    /** The task's deadline, or the horizon in its place. */
    public long deadline(int task) {
        return Math.min(time, givenDeadline(problem.tasks().get(task), machine));
    }

    /** Whether the task's own deadline, if it has one, is no earlier than the horizon. */
    public boolean isWithinDeadline(int task) {
        return time <= givenDeadline(problem.tasks().get(task), machine);
    }

    public long lastEvent() {
        return lastEvent;
    }

    /** Whether a task that can start or end at this time can also do so at every later time. */
    public boolean isOpenEnded(long when) {
        return when > lastEvent;
    }

    /** The problem's tasks, as fresh windows. */
    public Windows windows() {
        Windows windows = new Windows(machine);
        for (int index = 0; index < machine.size(); index++) {
            Task task = problem.tasks().get(index);
            windows.startMin[index] = task.release();
            windows.endMin[index] = task.release();
            windows.startMax[index] = deadline(index);
            windows.endMax[index] = deadline(index);
            windows.durationMin[index] = task.duration();
            windows.durationMax[index] = keepsWindows ? task.maxDuration() : task.duration();
            windows.holes[index] = machine.holes(index, task.duration());
            windows.clock.add(index, !task.isOptional());
        }
        return windows;
    }
}
