package org.nomdd.machine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.nomdd.model.Setups;
import org.nomdd.work.Meter;

/**
 * Groups the tasks that no setup time or price tells apart. A matrix given by task often hides a few families, and a
 * node of a diagram need only remember the family of its last task.
 */
final class Families {
    private final int size;
    private final List<Setups> tables = new ArrayList<>();
    private final int[] families;
    /** One member of each family, and a second one or -1. */
    private final int[] firsts;

    private final int[] seconds;
    private int count;

    /** A sum over each first member's rows, which is equal for twins and so spares most comparisons. */
    private final long[] signatures;

    Families(int size, @Nullable Setups times, @Nullable Setups prices, Meter meter) {
        this.size = size;
        if (times != null) {
            tables.add(times);
        }
        if (prices != null) {
            tables.add(prices);
        }
        families = new int[size];
        firsts = new int[size];
        seconds = new int[size];
        signatures = new long[size];
        Map<Long, Integer> given = new HashMap<>();
        for (int task = 0; task < size; task++) {
            long key = 0;
            for (Setups table : tables) {
                key = key << 32 | table.family(task);
            }
            Integer known = given.get(key);
            int family = known != null ? known : findTwin(task, meter);
            given.put(key, family);
            families[task] = family;
            if (family == count) {
                firsts[count] = task;
                seconds[count++] = -1;
            } else {
                seconds[family] = task;
            }
        }
    }

    private int findTwin(int task, Meter meter) {
        signatures[count] = 0;
        for (Setups table : tables) {
            meter.add(size);
            for (int other = 0; other < size; other++) {
                long entry = other == task
                        ? 0
                        : table.between(task, other) * 0x9E3779B97F4A7C15L + table.between(other, task);
                signatures[count] += entry ^ entry >>> 29;
            }
        }
        int family = 0;
        while (family < count && !(signatures[family] == signatures[count] && areTwins(firsts[family], task, meter))) {
            family++;
        }
        return family;
    }

    /** Whether swapping the two tasks changes no table. That is an equivalence, so one member speaks for a family. */
    private boolean areTwins(int a, int b, Meter meter) {
        for (Setups table : tables) {
            if (table.between(a, b) != table.between(b, a)
                    || table.fromStart(a) != table.fromStart(b)
                    || table.toEnd(a) != table.toEnd(b)) {
                return false;
            }
            for (int other = 0; other < size; other++) {
                meter.add(1);
                if (other != a
                        && other != b
                        && (table.between(a, other) != table.between(b, other)
                                || table.between(other, a) != table.between(other, b))) {
                    return false;
                }
            }
        }
        return true;
    }

    int count() {
        return count;
    }

    int of(int task) {
        return families[task];
    }

    /** The table by family; all zeros if there is none. */
    SetupTable table(@Nullable Setups table, Meter meter) {
        long[][] rows = new long[count + 1][count + 1];
        boolean[] single = new boolean[count + 1];
        Arrays.fill(single, true);
        for (int from = 0; from < count; from++) {
            meter.add(count);
            single[from] = seconds[from] < 0;
            if (table != null) {
                for (int to = 0; to < count; to++) {
                    int next = to == from ? seconds[to] : firsts[to];
                    rows[from][to] = next < 0 ? 0 : table.between(firsts[from], next);
                }
                rows[from][count] = table.toEnd(firsts[from]);
                rows[count][from] = table.fromStart(firsts[from]);
            }
        }
        return new SetupTable(families, single, rows);
    }
}
