package org.nomdd.machine;

import java.util.Arrays;

/**
 * A table of setups. Its rows are the states the machine can be in: one for each family of tasks, one for the start
 * state, and one for "some task, but a merge lost which". Its columns are the families and the end state.
 */
public final class Gaps {
    private final int[] family;
    private final int families;
    private final long[][] table;

    /** Takes the rows of the families and the start state, and derives the last row. */
    Gaps(int[] family, boolean[] alone, long[][] rows) {
        this.family = family;
        families = rows.length - 1;
        table = Arrays.copyOf(rows, families + 2);
        long[] least = new long[families + 1];
        for (int to = 0; to <= families; to++) {
            long min = Times.LATEST;
            for (int from = 0; from < families; from++) {
                // A task never follows itself.
                if (from != to || !alone[to]) {
                    min = Math.min(min, rows[from][to]);
                }
            }
            least[to] = min == Times.LATEST ? 0 : min;
        }
        table[families + 1] = least;
    }

    /** The state after running the task. */
    public int stateAfter(int task) {
        return family[task];
    }

    /** The state before any task. */
    public int startState() {
        return families;
    }

    /** The state after an unknown task. Its gaps are the least over all tasks. */
    public int unknownState() {
        return families + 1;
    }

    /** The gap from a state to the task. */
    public long into(int state, int task) {
        return table[state][family[task]];
    }

    /** The gap between two different tasks. */
    public long between(int from, int to) {
        return table[family[from]][family[to]];
    }

    /** The gap from a state to the end state. */
    public long toEnd(int state) {
        return table[state][families];
    }

    /** The least gap into the task from any other task. */
    public long leastInto(int task) {
        return into(unknownState(), task);
    }
}
