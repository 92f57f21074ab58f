package org.nomdd.network;

import java.util.Map;
import java.util.Optional;
import org.nomdd.machine.WorkingTime;
import org.nomdd.model.Breaks;
import org.nomdd.model.Range;

/** A machine's breaks, and the tasks that may pause for them. It gives the adapters its {@link WorkingTime}. */
public final class Calendar {
    public static final Calendar NONE = new Calendar(Breaks.none(), Map.of());

    public final Breaks breaks;

    private final WorkingTime time;
    private final Map<Integer, Range> work;

    /** With the least and the most work of each pausable task. */
    public Calendar(Breaks breaks, Map<Integer, Range> work) {
        this.breaks = breaks;
        this.work = Map.copyOf(work);
        time = new WorkingTime(breaks);
    }

    /** The least and the most work of the task, if it is pausable. */
    public Optional<Range> work(int task) {
        return Optional.ofNullable(work.get(task));
    }

    public long working(long clock) {
        return time.elapsed(clock);
    }

    /** When work that may begin at {@code from} is done. */
    public long done(long from, long amount) {
        return time.done(from, amount);
    }

    /** The last time at which work may begin, to be done by {@code to}. */
    public long latestBegin(long to, long amount) {
        return time.latestBegin(to, amount);
    }
}
