package org.nomdd.bound;

import java.util.Arrays;

/**
 * What a relaxed path remembers. Each task has a few others whose visits are not forgotten on passing through it, so a
 * path cannot run in circles among tasks that remember each other. A memory is a mask with one bit for each of them.
 */
final class NgSets {
    private final int[][] members;
    /** For each task, the bit of each other task, or 0. */
    private final short[][] bits;

    NgSets(int tasks) {
        members = new int[tasks][0];
        bits = new short[tasks][tasks];
    }

    /** The tasks that are remembered at this one, in the order of their bits. */
    int[] members(int task) {
        return members[task];
    }

    int bit(int task, int other) {
        return bits[task][other];
    }

    /** The memory at task {@code to} of a path that comes from {@code from} with this memory. */
    int pass(int memory, int from, int to) {
        short[] known = bits[to];
        int[] others = members[from];
        int passed = known[from];
        for (int rest = memory; rest != 0; rest &= rest - 1) {
            passed |= known[others[Integer.numberOfTrailingZeros(rest)]];
        }
        return passed;
    }

    /** Rules out the path's shortest circles, as far as no task has to remember more than {@code capacity} others. */
    void forbidCircles(int[] path, int capacity) {
        for (int length = 2; length <= capacity + 1; length++) {
            for (int first = 0; first + length < path.length; first++) {
                if (path[first] == path[first + length] && hasRoom(path, first, length, capacity)) {
                    for (int k = first + 1; k < first + length; k++) {
                        remember(path[k], path[first], capacity);
                    }
                }
            }
        }
    }

    private boolean hasRoom(int[] path, int first, int length, int capacity) {
        for (int k = first + 1; k < first + length; k++) {
            if (bits[path[k]][path[first]] == 0 && members[path[k]].length >= capacity) {
                return false;
            }
        }
        return true;
    }

    void remember(int task, int other, int capacity) {
        int count = members[task].length;
        if (task != other && bits[task][other] == 0 && count < capacity) {
            members[task] = Arrays.copyOf(members[task], count + 1);
            members[task][count] = other;
            bits[task][other] = (short) (1 << count);
        }
    }
}
