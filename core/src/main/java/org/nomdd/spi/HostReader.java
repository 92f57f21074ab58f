package org.nomdd.spi;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.nomdd.machine.ClockWindows;
import org.nomdd.machine.Holes;
import org.nomdd.machine.Machine;
import org.nomdd.machine.PrecedenceGraph;
import org.nomdd.machine.Windows;
import org.nomdd.model.Breaks;
import org.nomdd.model.Objective;
import org.nomdd.model.Precedence;
import org.nomdd.model.Range;
import org.nomdd.model.Setups;
import org.nomdd.model.Task;
import org.nomdd.work.Budget;

/** Copies a host's domains into windows and arcs. */
final class HostReader {
    /** No task. */
    static final int NONE = -1;

    private final Host<?> host;
    private final List<Precedence> precedences;
    private final List<? extends OrderVariable<?>> orders;

    /** The least and the greatest work of each pausable task, whose duration in the host counts the breaks too. */
    private final @Nullable Range[] work;

    /** The holes last made for each task, and what they were made from. */
    private record KnownHoles(
            long duration, List<Range> starts, @Nullable Holes holes) {}

    private final @Nullable KnownHoles[] known;

    /** Checks the domains once: they can only shrink from here. */
    HostReader(
            Host<?> host,
            List<Precedence> precedences,
            List<? extends OrderVariable<?>> orders,
            Map<Integer, Range> pausable) {
        this.host = host;
        work = new Range[host.size()];
        known = new KnownHoles[host.size()];
        pausable.forEach((task, range) -> {
            if (task < 0 || task >= host.size()) {
                throw new IllegalArgumentException(
                        "pausable task " + task + ": there are only " + host.size() + " tasks, counted from 0");
            }
            requireWithin(task, "work", range.min(), 0);
            requireWithin(task, "work", range.max(), 0);
            if (range.max() < range.min()) {
                throw new IllegalArgumentException("task " + host.name(task) + ": the most work is " + range.max()
                        + ", less than the least, " + range.min());
            }
            work[task] = range;
        });
        this.precedences = precedences;
        this.orders = orders;
        for (int task = 0; task < host.size(); task++) {
            if (host.presence(task) != Presence.ABSENT) {
                requireWithin(task, "duration", host.durationMin(task), 0);
                requireWithin(task, "duration", host.durationMax(task), 0);
                requireWithin(task, "start", host.startMin(task), -Task.TIME_LIMIT);
                requireWithin(task, "start", host.startMax(task), -Task.TIME_LIMIT);
                requireWithin(task, "end", host.endMin(task), -Task.TIME_LIMIT);
                requireWithin(task, "end", host.endMax(task), -Task.TIME_LIMIT);
            }
        }
        precedences.forEach(precedence -> requirePair("precedence", precedence.before(), precedence.after()));
        for (OrderVariable<?> order : orders) {
            requirePair("order variable", order.first(), order.second());
            if (order.first() == order.second()) {
                throw new IllegalArgumentException("order variable: both its tasks are " + host.name(order.first()));
            }
        }
    }

    private void requireWithin(int task, String field, long value, long least) {
        if (value < least || value > Task.TIME_LIMIT) {
            throw new IllegalArgumentException("task " + host.name(task) + ": " + field + " can be " + value + ", "
                    + (least == 0 && value < 0 ? "but must not be negative" : "beyond the limit of +/-2^58"));
        }
    }

    private void requirePair(String what, int first, int second) {
        if (Math.min(first, second) < 0 || Math.max(first, second) >= host.size()) {
            throw new IllegalArgumentException(what + " on tasks " + first + " and " + second + ": there are only "
                    + host.size() + " tasks, counted from 0");
        }
    }

    /** The machine of the host's tasks. */
    Machine machine(@Nullable Setups setups, Breaks breaks, @Nullable Objective objective) {
        long[] durations = new long[host.size()];
        boolean[] pausable = new boolean[host.size()];
        for (int task = 0; task < durations.length; task++) {
            durations[task] = host.presence(task) == Presence.ABSENT ? 0 : leastWork(task);
            pausable[task] = work[task] != null;
        }
        return new Machine(durations, pausable, setups, breaks, objective, Budget.unlimited());
    }

    private long leastWork(int task) {
        Range range = work[task];
        return range == null ? host.durationMin(task) : range.min();
    }

    private long mostWork(int task) {
        Range range = work[task];
        return range == null ? host.durationMax(task) : range.max();
    }

    private @Nullable Holes holes(int task, long duration, Machine machine) {
        List<Range> starts = host.starts(task);
        return starts.isEmpty() && !machine.workingTime().hasPauses() ? null : holes(task, duration, starts, machine);
    }

    private @Nullable Holes holes(int task, long duration, List<Range> starts, Machine machine) {
        KnownHoles last = known[task];
        if (last == null || last.duration() != duration || !last.starts().equals(starts)) {
            Holes holes = starts.isEmpty() ? machine.holes(task, duration) : machine.holes(task, duration, starts);
            last = new KnownHoles(duration, List.copyOf(starts), holes);
            known[task] = last;
        }
        return last.holes();
    }

    /** Reads everything. The task {@code assumed} is read as present even if it is undecided. */
    void read(Windows windows, PrecedenceGraph arcs, int assumed) {
        windows.clear(false);
        for (int task = 0; task < windows.size(); task++) {
            Presence presence = host.presence(task);
            if (presence != Presence.ABSENT) {
                windows.startMin[task] = host.startMin(task);
                windows.startMax[task] = host.startMax(task);
                windows.endMin[task] = host.endMin(task);
                windows.endMax[task] = host.endMax(task);
                windows.durationMin[task] = leastWork(task);
                windows.durationMax[task] = mostWork(task);
                windows.holes[task] = holes(task, windows.durationMin[task], windows.machine());
                windows.clock.add(task, presence == Presence.PRESENT || task == assumed);
            }
        }
        arcs.clear();
        for (int k = 0; k < precedences.size(); k++) {
            arcs.add(precedences.get(k).before(), precedences.get(k).after());
        }
        for (int k = 0; k < orders.size(); k++) {
            OrderVariable<?> order = orders.get(k);
            if (order.isFixed()) {
                boolean forward = order.value();
                arcs.add(forward ? order.first() : order.second(), forward ? order.second() : order.first());
            }
        }
    }

    /** Whether the host now knows anything about the tasks that the windows do not. */
    boolean isAheadOf(Windows windows) {
        for (int task = 0; task < windows.size(); task++) {
            Presence presence = host.presence(task);
            if (!windows.isPresent(task) && presence == Presence.PRESENT) {
                return true;
            }
            if (!windows.isAbsent(task) && (presence == Presence.ABSENT || isNarrower(task, windows))) {
                return true;
            }
        }
        return false;
    }

    private boolean isNarrower(int task, Windows windows) {
        ClockWindows clock = windows.clock;
        long least = Math.max(windows.durationMin[task], windows.endMin[task] - windows.startMax[task]);
        long most = Math.min(windows.durationMax[task], windows.endMax[task] - windows.startMin[task]);
        return host.startMin(task) > clock.startMin(task)
                || host.startMax(task) < clock.startMax(task)
                || host.endMin(task) > clock.endMin(task)
                || host.endMax(task) < clock.endMax(task)
                || (work[task] == null && (host.durationMin(task) > least || host.durationMax(task) < most));
    }
}
