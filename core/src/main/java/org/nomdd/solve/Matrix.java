package org.nomdd.solve;

import java.util.Arrays;
import org.nomdd.machine.ShortestPaths;

/**
 * Setup times or prices between families. The last row is the start state and the last column the end state. Each
 * entry is at least {@code leave(from) + enter(to)}, which splits what a sequence must pay among its jobs.
 */
final class Matrix {
    private final long[][] rows;
    private final boolean[] single;
    private final long[] leave;
    private final long[] enter;
    private final long greatest;

    /** {@code single} marks the families of one job, whose diagonal entry is never used. */
    Matrix(long[][] rows, boolean[] single) {
        this.rows = rows;
        this.single = single;
        int edge = rows.length - 1;
        leave = new long[edge + 1];
        enter = new long[edge + 1];
        long[] least = new long[edge + 1];
        Arrays.fill(least, Instance.NEVER);
        for (int from = 0; from < edge; from++) {
            leave[from] = leastOut(from);
            for (int to = 0; to <= edge; to++) {
                least[to] = isUsed(from, to) ? Math.min(least[to], rows[from][to] - leave[from]) : least[to];
            }
        }
        for (int to = 0; to <= edge; to++) {
            enter[to] = least[to] == Instance.NEVER ? 0 : least[to];
        }
        leave[edge] = leastOut(edge);
        long most = 0;
        for (long[] row : rows) {
            for (long entry : row) {
                most = Math.max(most, entry);
            }
        }
        greatest = most;
    }

    private long leastOut(int from) {
        long least = Instance.NEVER;
        for (int to = 0; to < rows.length - 1; to++) {
            least = isUsed(from, to) ? Math.min(least, rows[from][to] - enter[to]) : least;
        }
        return least == Instance.NEVER ? 0 : least;
    }

    boolean isUsed(int from, int to) {
        return from != to || !single[from];
    }

    long at(int from, int to) {
        return rows[from][to];
    }

    /** The row itself, not to be changed. */
    long[] row(int from) {
        return rows[from];
    }

    /** The index of the start state's row and of the end state's column. */
    int edge() {
        return rows.length - 1;
    }

    long leave(int family) {
        return leave[family];
    }

    long enter(int family) {
        return enter[family];
    }

    /** What a job of the family pays in any sequence, counting both its sides. */
    long share(int family) {
        return enter[family] + leave[family];
    }

    long greatest() {
        return greatest;
    }

    Matrix zero() {
        long[][] zeros = new long[rows.length][];
        Arrays.fill(zeros, new long[rows.length]);
        return new Matrix(zeros, single);
    }

    Matrix transpose() {
        long[][] columns = new long[rows.length][rows.length];
        for (int from = 0; from < rows.length; from++) {
            for (int to = 0; to < rows.length; to++) {
                columns[to][from] = rows[from][to];
            }
        }
        return new Matrix(columns, single);
    }

    /**
     * Lower bounds on the time between two jobs with any others between them, where a job of each family lasts at
     * least {@code durations}. They are shortest paths unless there are too many families for cubic work.
     */
    Matrix shortest(long[] durations, Budget.Meter meter) {
        int edge = edge();
        long[][] least = new long[edge + 1][];
        for (int from = 0; from <= edge; from++) {
            least[from] = rows[from].clone();
        }
        if (edge > 400) {
            for (int from = 0; from <= edge; from++) {
                for (int to = 0; to <= edge; to++) {
                    least[from][to] = from < edge && to < edge ? leave[from] + enter[to] : 0;
                }
            }
            return new Matrix(least, single);
        }
        for (int via = 0; via < edge; via++) {
            meter.add((long) edge * edge);
            ShortestPaths.passThrough(least, via, durations[via]);
        }
        return new Matrix(least, single);
    }

    /** Whether no entry exceeds the other matrix's. */
    boolean isWithin(Matrix other) {
        for (int from = 0; from < rows.length; from++) {
            for (int to = 0; to < rows.length; to++) {
                if (isUsed(from, to) && rows[from][to] > other.rows[from][to]) {
                    return false;
                }
            }
        }
        return true;
    }
}
