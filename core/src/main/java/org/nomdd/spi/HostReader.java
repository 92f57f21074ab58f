package org.nomdd.spi;

import java.util.List;
import org.nomdd.machine.PrecedenceGraph;
import org.nomdd.machine.Windows;
import org.nomdd.model.Precedence;
import org.nomdd.model.Task;

/** Copies a host's domains into windows and arcs. */
final class HostReader {
    /** No task. */
    static final int NONE = -1;

    private final Host<?> host;
    private final List<Precedence> precedences;
    private final List<? extends OrderVariable<?>> orders;

    /** Checks the domains once: they can only shrink from here. */
    HostReader(Host<?> host, List<Precedence> precedences, List<? extends OrderVariable<?>> orders) {
        this.host = host;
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

    long[] durations() {
        long[] durations = new long[host.size()];
        for (int task = 0; task < durations.length; task++) {
            durations[task] = host.presence(task) == Presence.ABSENT ? 0 : host.durationMin(task);
        }
        return durations;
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
                windows.durationMin[task] = host.durationMin(task);
                windows.durationMax[task] = host.durationMax(task);
                windows.add(task, presence == Presence.PRESENT || task == assumed);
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
            if (windows.isPresent(task) != (presence == Presence.PRESENT)) {
                return true;
            }
            if (!windows.isAbsent(task) && (presence == Presence.ABSENT || isNarrower(task, windows))) {
                return true;
            }
        }
        return false;
    }

    private boolean isNarrower(int task, Windows windows) {
        long least = Math.max(windows.durationMin[task], windows.endMin[task] - windows.startMax[task]);
        long most = Math.min(windows.durationMax[task], windows.endMax[task] - windows.startMin[task]);
        return host.startMin(task) > windows.startMin[task]
                || host.startMax(task) < windows.startMax[task]
                || host.endMin(task) > windows.endMin[task]
                || host.endMax(task) < windows.endMax[task]
                || host.durationMin(task) > least
                || host.durationMax(task) < most;
    }
}
