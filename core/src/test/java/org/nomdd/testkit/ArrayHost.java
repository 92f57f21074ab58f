package org.nomdd.testkit;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import org.nomdd.model.Problem;
import org.nomdd.model.Task;
import org.nomdd.spi.Cell;
import org.nomdd.spi.Explanation;
import org.nomdd.spi.Host;
import org.nomdd.spi.Presence;

/** The smallest whole host: bounds in one array, which a search node copies. */
public class ArrayHost implements Host<ArrayHost.Failure> {
    /** An empty domain. */
    public static final class Failure extends Exception {
        private static final long serialVersionUID = 1L;

        /** A failure without a stack trace. */
        public Failure() {
            super(null, null, false, false);
        }
    }

    private static final int FIELDS = 5;
    private static final int START_MIN = 0;
    private static final int START_MAX = 1;
    private static final int END_MIN = 2;
    private static final int END_MAX = 3;
    private static final int PRESENCE = 4;

    private final Problem problem;
    private final Deque<long[]> saved = new ArrayDeque<>();
    private long[] state;

    /** A host for tasks that all have a deadline and fit their windows. */
    public ArrayHost(Problem problem) {
        this.problem = problem;
        state = new long[FIELDS * problem.tasks().size()];
        for (int index = 0; index < problem.tasks().size(); index++) {
            Task task = problem.tasks().get(index);
            state[FIELDS * index + START_MIN] = task.release();
            state[FIELDS * index + START_MAX] = task.deadline().orElseThrow() - task.duration();
            state[FIELDS * index + END_MIN] = task.release() + task.duration();
            state[FIELDS * index + END_MAX] = task.deadline().orElseThrow();
            state[FIELDS * index + PRESENCE] = (task.isOptional() ? Presence.UNDECIDED : Presence.PRESENT).ordinal();
        }
    }

    /** Opens a search node. */
    public void save() {
        saved.push(state.clone());
    }

    /** Backtracks. */
    public void restore() {
        state = saved.pop();
    }

    /** Decides a task's presence. */
    public void setPresence(int task, Presence presence) {
        state[FIELDS * task + PRESENCE] = presence.ordinal();
    }

    /** Intersects the task's start and end with these ranges. */
    public void restrict(int task, long startMin, long startMax, long endMin, long endMax) throws Failure {
        int at = FIELDS * task;
        long firstEnd = Math.max(endMin, endMin(task));
        long lastStart = Math.min(startMax, startMax(task));
        state[at + START_MIN] = Math.max(Math.max(startMin, startMin(task)), firstEnd - durationMax(task));
        state[at + END_MIN] = Math.max(firstEnd, startMin(task) + durationMin(task));
        state[at + END_MAX] = Math.min(Math.min(endMax, endMax(task)), lastStart + durationMax(task));
        state[at + START_MAX] = Math.min(lastStart, endMax(task) - durationMin(task));
        if (startMin(task) > startMax(task) || endMin(task) > endMax(task)) {
            if (presence(task) == Presence.PRESENT) {
                throw new Failure();
            }
            setPresence(task, Presence.ABSENT);
        }
    }

    @Override
    public int size() {
        return problem.tasks().size();
    }

    @Override
    public Presence presence(int task) {
        return Presence.values()[(int) state[FIELDS * task + PRESENCE]];
    }

    @Override
    public long startMin(int task) {
        return state[FIELDS * task + START_MIN];
    }

    @Override
    public long startMax(int task) {
        return state[FIELDS * task + START_MAX];
    }

    @Override
    public long endMin(int task) {
        return state[FIELDS * task + END_MIN];
    }

    @Override
    public long endMax(int task) {
        return state[FIELDS * task + END_MAX];
    }

    @Override
    public long durationMin(int task) {
        return problem.tasks().get(task).duration();
    }

    @Override
    public long durationMax(int task) {
        Task given = problem.tasks().get(task);
        return given.isPausable() ? given.deadline().orElseThrow() - given.release() : given.maxDuration();
    }

    @Override
    public void setStartMin(int task, long value, Explanation why) throws Failure {
        restrict(task, value, startMax(task), endMin(task), endMax(task));
    }

    @Override
    public void setStartMax(int task, long value, Explanation why) throws Failure {
        restrict(task, startMin(task), value, endMin(task), endMax(task));
    }

    @Override
    public void setEndMin(int task, long value, Explanation why) throws Failure {
        restrict(task, startMin(task), startMax(task), value, endMax(task));
    }

    @Override
    public void setEndMax(int task, long value, Explanation why) throws Failure {
        restrict(task, startMin(task), startMax(task), endMin(task), value);
    }

    @Override
    public void setAbsent(int task, Explanation why) {
        setPresence(task, Presence.ABSENT);
    }

    @Override
    public void setPresent(int task, Explanation why) {
        setPresence(task, Presence.PRESENT);
    }

    @Override
    public void fail(Explanation why) throws Failure {
        throw new Failure();
    }

    @Override
    public Cell newCell(long initial) {
        int at = state.length;
        state = Arrays.copyOf(state, at + 1);
        state[at] = initial;
        return new Cell() {
            @Override
            public long get() {
                return state[at];
            }

            @Override
            public void set(long value) {
                state[at] = value;
            }
        };
    }
}
