package org.nomdd.spi;

import java.util.List;
import org.nomdd.filter.Filtering;
import org.nomdd.machine.ClockWindows;
import org.nomdd.machine.Times;
import org.nomdd.machine.Windows;
import org.nomdd.model.Range;

/**
 * Hands a filter's reductions to the host. It looks at the host again before each one, since an earlier reduction may
 * have reached the same variable through another task.
 */
final class HostWriter<X extends Exception> {
    private final Host<X> host;
    private final Explainer explainer;
    private long prunings;

    HostWriter(Host<X> host, Explainer explainer) {
        this.host = host;
        this.explainer = explainer;
    }

    void writeWindows(Windows windows) throws X {
        for (int task = 0; task < windows.size(); task++) {
            if (!windows.isNarrowed(task)) {
                continue;
            }
            if (windows.isPresent(task) && host.presence(task) == Presence.UNDECIDED) {
                prunings++;
                host.setPresent(task, explainer.present());
            }
            if (!windows.isAbsent(task)) {
                writeTimes(task, windows.clock);
            } else if (host.presence(task) == Presence.UNDECIDED) {
                prunings++;
                host.setAbsent(task, explainer.absent(task));
            }
        }
    }

    private void writeTimes(int task, ClockWindows windows) throws X {
        long time = windows.startMin(task);
        if (mayRun(task) && time > host.startMin(task)) {
            prunings++;
            host.setStartMin(task, time, explainer.noStart(task, Times.EARLIEST, time - 1));
        }
        time = windows.endMax(task);
        if (mayRun(task) && time < host.endMax(task)) {
            prunings++;
            host.setEndMax(task, time, explainer.noEnd(task, time + 1, Times.LATEST));
        }
        time = windows.endMin(task);
        if (mayRun(task) && time > host.endMin(task)) {
            prunings++;
            host.setEndMin(task, time, explainer.noEnd(task, Times.EARLIEST, time - 1));
        }
        time = windows.startMax(task);
        if (mayRun(task) && time < host.startMax(task)) {
            prunings++;
            host.setStartMax(task, time, explainer.noStart(task, time + 1, Times.LATEST));
        }
    }

    void writeHoles(Windows windows, Filtering filtering) throws X {
        for (int task = 0; task < host.size(); task++) {
            List<Range> starts = windows.isAbsent(task) ? List.of() : filtering.starts(task);
            for (int range = 1; range < starts.size() && mayRun(task); range++) {
                long min = Math.max(starts.get(range - 1).max() + 1, host.startMin(task));
                long max = Math.min(starts.get(range).min() - 1, host.startMax(task));
                if (min <= max && host.removeStarts(task, min, max, explainer.noStart(task, min, max))) {
                    prunings++;
                }
            }
        }
    }

    /** Fixes the open order variables that the filter has decided, and returns how many the host did fix. */
    int writeOrders(List<OrderVariable<X>> orders, Filtering filtering) throws X {
        int fixed = 0;
        for (int k = 0; k < orders.size(); k++) {
            OrderVariable<X> order = orders.get(k);
            if (order.isFixed()) {
                continue;
            }
            if (filtering.precedes(order.first(), order.second())) {
                prunings++;
                order.fix(true, explainer.notBefore(order.second(), order.first()));
            } else if (filtering.precedes(order.second(), order.first())) {
                prunings++;
                order.fix(false, explainer.notBefore(order.first(), order.second()));
            }
            fixed += order.isFixed() ? 1 : 0;
        }
        return fixed;
    }

    void writeBound(CostVariable<X> cost, long bound) throws X {
        // A cost that shares a variable with a task may have fallen meanwhile; the next round then fails.
        if (bound > cost.min() && bound <= cost.max()) {
            prunings++;
            cost.setMin(bound, explainer.bound(bound));
        }
    }

    private boolean mayRun(int task) {
        return host.presence(task) != Presence.ABSENT;
    }

    long prunings() {
        return prunings;
    }
}
