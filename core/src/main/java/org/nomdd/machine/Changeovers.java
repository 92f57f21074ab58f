package org.nomdd.machine;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.nomdd.model.Setups;

/** The setups of a machine in two forms: between neighbours, and as a lower bound between any two tasks in order. */
public final class Changeovers {
    /** Beyond this many families the cubic shortest-path closure gives way to a quadratic lower bound. */
    private static final int CLOSURE_LIMIT = 600;

    private final Gaps direct;
    private final Gaps shortest;
    private final boolean triangular;
    private final long longest;

    /**
     * Tabulates the setups, or none if null.
     *
     * @param family dense family numbers, such that two tasks of one family have the same setups
     * @param duration what a detour through each task adds at least
     * @param everyPair whether a setup holds between all ordered pairs, so that no detour shortens it
     */
    Changeovers(@Nullable Setups setups, int[] family, long[] duration, boolean everyPair) {
        int families = Arrays.stream(family).max().orElse(-1) + 1;
        int[] member = new int[families];
        boolean[] alone = new boolean[families];
        long[] detour = new long[families];
        Arrays.fill(detour, Times.LATEST);
        for (int task = 0; task < family.length; task++) {
            alone[family[task]] = detour[family[task]] == Times.LATEST;
            member[family[task]] = task;
            detour[family[task]] = Math.min(detour[family[task]], duration[task]);
        }
        long[][] rows = setups == null ? new long[families + 1][families + 1] : tabulate(setups, member, alone);
        long[][] paths = Arrays.stream(rows).map(long[]::clone).toArray(long[][]::new);
        if (families <= CLOSURE_LIMIT) {
            for (int via = 0; via < families; via++) {
                ShortestPaths.passThrough(paths, via, detour[via]);
            }
        } else {
            boundDetours(paths, detour, alone);
        }
        triangular = Arrays.deepEquals(rows, paths);
        direct = new Gaps(family, alone, rows);
        shortest = triangular || everyPair ? direct : new Gaps(family, alone, paths);
        longest = Arrays.stream(rows).flatMapToLong(Arrays::stream).max().orElse(0);
    }

    private static long[][] tabulate(Setups setups, int[] member, boolean[] alone) {
        int families = member.length;
        long[][] rows = new long[families + 1][families + 1];
        for (int from = 0; from < families; from++) {
            for (int to = 0; to < families; to++) {
                rows[from][to] = from == to && alone[to] ? 0 : setups.between(member[from], member[to]);
            }
            rows[from][families] = setups.toEnd(member[from]);
            rows[families][from] = setups.fromStart(member[from]);
        }
        return rows;
    }

    /** Any detour takes at least the cheapest way out, one task, and the cheapest way in. */
    private static void boundDetours(long[][] paths, long[] detour, boolean[] alone) {
        int families = detour.length;
        long[] out = new long[families + 1];
        long[] in = new long[families + 1];
        Arrays.fill(out, Times.LATEST);
        Arrays.fill(in, Times.LATEST);
        for (int other = 0; other <= families; other++) {
            for (int via = 0; via < families; via++) {
                if (other != via || !alone[via]) {
                    out[other] = Math.min(out[other], paths[other][via] + detour[via]);
                    in[other] = Math.min(in[other], paths[via][other]);
                }
            }
        }
        for (int from = 0; from <= families; from++) {
            for (int to = 0; to <= families; to++) {
                paths[from][to] = Math.min(paths[from][to], out[from] + in[to]);
            }
        }
    }

    /** The gaps between neighbours. */
    public Gaps direct() {
        return direct;
    }

    /** Lower bounds on the gap between two tasks in order, whatever runs between them. */
    public Gaps shortest() {
        return shortest;
    }

    /** Whether no detour through a task beats a direct setup. */
    public boolean isTriangular() {
        return triangular;
    }

    /** The greatest gap. */
    public long longest() {
        return longest;
    }
}
