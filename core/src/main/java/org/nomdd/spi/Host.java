package org.nomdd.spi;

import java.util.List;
import org.nomdd.model.Range;

/**
 * A solver's view of one machine: it shows the tasks' domains, takes reductions and lends its trail.
 *
 * <p>Along a branch of the search, domains may only shrink. The host itself keeps {@code start + duration = end}. A
 * reduction may do more than asked (skip a hole, change a variable that two tasks share), since the propagator reads
 * again after writing. A reduction that would empty a domain fails, or makes the task absent if it was undecided.
 * Reductions of an undecided task's times hold only if it runs.
 *
 * <p>A host may ignore any reduction that it cannot store, and loses only pruning by that. It must obey {@link #fail}.
 *
 * @param <X> what the solver throws on failure
 */
public interface Host<X extends Exception> {
    /** The number of tasks, which never changes. */
    int size();

    /** The task's name in error messages. */
    default String name(int task) {
        return Integer.toString(task);
    }

    /** Whether the task runs. */
    default Presence presence(int task) {
        return Presence.PRESENT;
    }

    /** The earliest start. */
    long startMin(int task);

    /** The latest start. */
    long startMax(int task);

    /** The earliest end. */
    long endMin(int task);

    /** The latest end. */
    long endMax(int task);

    /** The least duration, which must not be negative. */
    long durationMin(int task);

    /** The greatest duration. */
    long durationMax(int task);

    /**
     * The starts that the task can take, as increasing ranges; empty if its domain has no holes, or the host keeps them
     * to itself. The ranges may reach beyond the bounds. It is asked at each call, and an unchanged list costs nothing.
     */
    default List<Range> starts(int task) {
        return List.of();
    }

    /** Enforces {@code start >= value}. */
    void setStartMin(int task, long value, Explanation why) throws X;

    /** Enforces {@code start <= value}. */
    void setStartMax(int task, long value, Explanation why) throws X;

    /** Enforces {@code end >= value}. */
    void setEndMin(int task, long value, Explanation why) throws X;

    /** Enforces {@code end <= value}. */
    void setEndMax(int task, long value, Explanation why) throws X;

    /** Makes an undecided task absent. A host whose tasks are all present never gets this call. */
    default void setAbsent(int task, Explanation why) throws X {
        throw new UnsupportedOperationException("a host with undecided tasks must implement setAbsent");
    }

    /** Makes an undecided task present, because leaving it out would break the limit on the cost. */
    default void setPresent(int task, Explanation why) throws X {}

    /**
     * Removes the starts from {@code min} to {@code max}, both included, and says whether any was there. It is called
     * only when the options ask for holes, and may do nothing.
     */
    default boolean removeStarts(int task, long min, long max, Explanation why) throws X {
        return false;
    }

    /** Fails the current search node, by throwing. */
    void fail(Explanation why) throws X;

    /** A new cell on the trail. Cells are made only while the propagator is built. */
    Cell newCell(long initial);
}
