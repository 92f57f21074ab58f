package org.nomdd.machine;

import java.util.Arrays;
import org.nomdd.work.Meter;

/**
 * Setup times or prices. The rows are the states that the machine can be in: one for each family of tasks, the start
 * state, and "some task, but a merge lost which". The columns are the families and the end state. Each entry is at
 * least {@code leave(from) + enter(to)}, which splits what a sequence must pay among its tasks.
 */
public final class SetupTable {
    /** Beyond this many families the cubic shortest-path closure gives way to a quadratic lower bound. */
    private static final int CLOSURE_LIMIT = 600;

    private final int[] family;
    private final boolean[] single;
    private final int edge;
    private final long[][] rows;
    private final long[] leave;
    private final long[] enter;
    private long greatest;

    /** Takes a square table. {@code single} marks the families of one task, whose diagonal entry is never used. */
    SetupTable(int[] family, boolean[] single, long[][] square) {
        this.family = family;
        this.single = single;
        edge = square.length - 1;
        rows = Arrays.copyOf(square, edge + 2);
        leave = new long[edge + 1];
        enter = new long[edge + 1];
        rows[edge + 1] = leastIn();
        for (int from = 0; from < edge; from++) {
            leave[from] = leastOut(from);
        }
        System.arraycopy(leastIn(), 0, enter, 0, edge + 1);
        leave[edge] = leastOut(edge);
        for (long[] row : square) {
            for (long entry : row) {
                greatest = Math.max(greatest, entry);
            }
        }
    }

    /** For each column, the least entry less {@link #leave}, over the families. */
    private long[] leastIn() {
        long[] least = new long[edge + 1];
        Arrays.fill(least, Times.NEVER);
        for (int from = 0; from < edge; from++) {
            for (int to = 0; to <= edge; to++) {
                least[to] = isUsed(from, to) ? Math.min(least[to], rows[from][to] - leave[from]) : least[to];
            }
        }
        Arrays.setAll(least, to -> least[to] == Times.NEVER ? 0 : least[to]);
        return least;
    }

    /** The row's least entry less {@link #enter}, over the families. */
    private long leastOut(int from) {
        long least = Times.NEVER;
        for (int to = 0; to < edge; to++) {
            least = isUsed(from, to) ? Math.min(least, rows[from][to] - enter[to]) : least;
        }
        return least == Times.NEVER ? 0 : least;
    }

    private boolean isUsed(int from, int to) {
        return from != to || !single[from];
    }

    /** The task's family, which is the state after running it. */
    public int family(int task) {
        return family[task];
    }

    /** The start state's row, and the end state's column. */
    public int edge() {
        return edge;
    }

    /** The state after an unknown task. Its entries are the least over all tasks. */
    public int unknownState() {
        return edge + 1;
    }

    /** From a state to a family. */
    public long at(int state, int to) {
        return rows[state][to];
    }

    /** The row itself, not to be changed. */
    public long[] row(int state) {
        return rows[state];
    }

    /** From a state to a task. */
    public long into(int state, int task) {
        return rows[state][family[task]];
    }

    /** Between two different tasks. */
    public long between(int from, int to) {
        return rows[family[from]][family[to]];
    }

    /** From a state to the end state. */
    public long toEnd(int state) {
        return rows[state][edge];
    }

    /** The least entry into the task from any other task. */
    public long leastInto(int task) {
        return into(unknownState(), task);
    }

    public long leave(int state) {
        return leave[state];
    }

    public long enter(int to) {
        return enter[to];
    }

    /** What a task of the family pays in any sequence, counting both its sides. */
    public long share(int of) {
        return enter[of] + leave[of];
    }

    public long greatest() {
        return greatest;
    }

    /**
     * This table with a weight. An entry that would overflow becomes {@link Times#NEVER}, for the cost model to refuse.
     */
    SetupTable times(long weight) {
        if (weight == 1 || greatest == 0) {
            return this;
        }
        long[][] scaled = new long[edge + 1][];
        long[] zeros = new long[edge + 1];
        Arrays.setAll(
                scaled,
                from -> weight == 0
                        ? zeros
                        : Arrays.stream(rows[from])
                                .map(entry -> entry > Times.NEVER / weight ? Times.NEVER : entry * weight)
                                .toArray());
        return new SetupTable(family, single, scaled);
    }

    SetupTable transpose() {
        long[][] columns = new long[edge + 1][edge + 1];
        for (int from = 0; from <= edge; from++) {
            for (int to = 0; to <= edge; to++) {
                columns[to][from] = rows[from][to];
            }
        }
        return new SetupTable(family, single, columns);
    }

    /**
     * Lower bounds between two tasks with any others between them, where passing through a family adds {@code detour}.
     * It is this very table if no detour beats a direct entry.
     */
    public SetupTable shortest(long[] detour, Meter meter) {
        long[][] paths = new long[edge + 1][];
        Arrays.setAll(paths, from -> rows[from].clone());
        if (edge > CLOSURE_LIMIT) {
            boundDetours(paths, detour);
        }
        // Floyd and Warshall's closure.
        for (int via = 0; via < edge && edge <= CLOSURE_LIMIT; via++) {
            meter.add((long) edge * edge);
            for (long[] row : paths) {
                relax(row, row[via] + detour[via], paths[via]);
            }
        }
        return Arrays.deepEquals(paths, Arrays.copyOf(rows, edge + 1)) ? this : new SetupTable(family, single, paths);
    }

    /** Any detour takes at least the cheapest way out, one task, and the cheapest way in. */
    private void boundDetours(long[][] paths, long[] detour) {
        for (int from = 0; from <= edge; from++) {
            long out = Times.NEVER;
            for (int via = 0; via < edge; via++) {
                out = isUsed(from, via) ? Math.min(out, rows[from][via] + detour[via]) : out;
            }
            relax(paths[from], out, rows[unknownState()]);
        }
    }

    private static void relax(long[] row, long reach, long[] onward) {
        for (int to = 0; to < row.length; to++) {
            row[to] = Math.min(row[to], reach + onward[to]);
        }
    }
}
