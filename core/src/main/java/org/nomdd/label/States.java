package org.nomdd.label;

import java.nio.LongBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.nomdd.machine.Changeovers;
import org.nomdd.machine.SetupTable;
import org.nomdd.work.Budget;

/**
 * What a prefix leaves behind: for each family, and for the end state, the setup still owed after its last job.
 *
 * <p>Mostly that is a row of the matrix, and a state is just a family. Where setups linger, an earlier job may still be
 * owed more than the last one. Those rows are numbered as they appear, on one thread.
 */
final class States {
    private static final int BYTES_PER_STATE = 128;

    /** Marks the state after a job of length zero that is at a pause, and after its break. */
    static final int AFTER_BREAK = 1 << 30;

    private final SetupTable times;
    private final Budget.Account memory;
    private final List<long[]> lingering = new ArrayList<>();
    private final Map<LongBuffer, Integer> numbers = new HashMap<>();
    /** The setups, then the last job's family. */
    private final long[] draft;

    States(Changeovers changeovers, Budget.Account memory) {
        this.times = changeovers.times();
        this.memory = memory;
        draft = new long[times.edge() + 2];
    }

    static boolean isAfterBreak(int state) {
        return state >= AFTER_BREAK;
    }

    long[] setups(int state) {
        int row = state & ~AFTER_BREAK;
        return row <= times.edge() ? times.row(row) : lingering.get(row - times.edge() - 1);
    }

    /** The family of the last job. */
    int family(int state) {
        int row = state & ~AFTER_BREAK;
        return row <= times.edge() ? row : (int) setups(row)[times.edge() + 1];
    }

    /** The least time from the prefix's end to the next job's end after which nothing older lingers. */
    long clearingLag(int state, int family) {
        long[] owed = setups(state);
        long[] fresh = times.row(family);
        long lag = 0;
        for (int to = 0; to < fresh.length; to++) {
            lag = Math.max(lag, owed[to] - fresh[to]);
        }
        return lag;
    }

    /** The state after a job of the family that ends {@code lag} after the prefix, before the clearing lag. */
    int after(int state, int family, long lag) {
        long[] owed = setups(state);
        long[] fresh = times.row(family);
        for (int to = 0; to < fresh.length; to++) {
            draft[to] = Math.max(fresh[to], owed[to] - lag);
        }
        draft[fresh.length] = family;
        Integer known = numbers.get(LongBuffer.wrap(draft));
        if (known != null) {
            return known;
        }
        memory.reserve(BYTES_PER_STATE + (long) Long.BYTES * draft.length);
        long[] row = draft.clone();
        lingering.add(row);
        numbers.put(LongBuffer.wrap(row), times.edge() + lingering.size());
        return times.edge() + lingering.size();
    }
}
