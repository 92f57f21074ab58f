package org.nomdd.filter;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.nomdd.machine.PrecedenceGraph;
import org.nomdd.machine.Sorter;
import org.nomdd.machine.Windows;
import org.nomdd.model.Filter;
import org.nomdd.model.Options;

/**
 * Finds a small set of present tasks that cannot run together, whatever the other tasks do. An answer is always proved,
 * by filtering those tasks afresh on their own. To explain a reduction, negate it in the premises first.
 *
 * <p>Conflicts are local in time, so the search grows a set outwards from a task that is known to take part, and then
 * drops what it can spare.
 */
public final class Conflicts {
    private static final int LARGE_SET = 256;

    private final Windows premises;
    private final Windows trial;
    private final Filtering quick;
    private final Optional<Filtering> strong;
    private final int maxDrops;
    private final BooleanSupplier cancelled;
    private final Sorter sorter = new Sorter();
    private final long[] key;
    private final int[] tasks;
    private final int[] spare;
    private long finishBy;

    /**
     * A search that reads these premises and arcs each time it runs.
     *
     * @param use sets the largest exact diagram to spend on one proof
     * @param maxDrops how many proofs to spend on dropping tasks
     */
    public Conflicts(Windows premises, PrecedenceGraph arcs, Options options, Settings.Use use, int maxDrops) {
        this.premises = premises;
        this.maxDrops = maxDrops;
        cancelled = options.cancellation();
        trial = new Windows(premises.machine());
        Options plain = options.withHoles(false);
        quick = new Filtering(trial, arcs, new Settings(plain.withFilter(Filter.CLASSIC), null, use));
        Settings auto = new Settings(plain.withFilter(Filter.AUTO), null, use);
        strong = options.filter() == Filter.CLASSIC ? Optional.empty() : Optional.of(new Filtering(trial, arcs, auto));
        key = new long[premises.size()];
        tasks = new int[premises.size()];
        spare = new int[premises.size()];
    }

    /**
     * A conflict that holds the anchors, in increasing order; nothing if even all the tasks cannot be refuted this way.
     *
     * @param deadline when the end state must be reached
     */
    public Optional<int[]> find(long deadline, int... anchors) {
        finishBy = deadline;
        int count = premises.listPresent(tasks);
        int fixed = Math.max(1, anchors.length);
        if (anchors.length == 0) {
            // The first task by deadline that the ones before it leave no room for.
            sorter.sort(tasks, count, premises.endMax);
            count = shortestRefutedPrefix(1, count);
            if (count < 0) {
                return Optional.empty();
            }
        }
        sortAround(anchors.length == 0 ? new int[] {tasks[count - 1]} : anchors, count);
        int size = takesPair(fixed, count) ? 2 : shortestRefutedPrefix(fixed, count);
        if (size < 0) {
            return Optional.empty();
        }
        int[] conflict = Arrays.copyOf(tasks, dropSpare(fixed, size));
        Arrays.sort(conflict);
        return Optional.of(conflict);
    }

    /** Puts the anchors first, and then the others by how far their windows stick out of the first anchor's. */
    private void sortAround(int[] anchors, int count) {
        int anchor = anchors[0];
        for (int rank = 0; rank < count; rank++) {
            int task = tasks[rank];
            key[task] = Math.max(
                    premises.startMax[task] - premises.endMin[anchor],
                    premises.startMax[anchor] - premises.endMin[task]);
        }
        for (int task : anchors) {
            key[task] = Long.MIN_VALUE;
        }
        sorter.sort(tasks, count, key);
    }

    /** Most reductions come from one other task. The sort has put it second, with room on neither side. */
    private boolean takesPair(int fixed, int count) {
        return fixed == 1
                && count > 1
                && key[tasks[1]] < 0
                && premises.startMin[tasks[0]] <= premises.startMax[tasks[0]];
    }

    /** Doubles the prefix until it is refuted, and bisects back. Returns -1 if it never is. */
    private int shortestRefutedPrefix(int least, int count) {
        int tooShort = least - 1;
        int enough = least;
        while (enough > count || !refutes(tasks, enough)) {
            if (enough >= count) {
                return -1;
            }
            tooShort = enough;
            enough = Math.min(2 * enough, count);
        }
        while (enough - tooShort > 1) {
            int middle = (tooShort + enough) >>> 1;
            if (refutes(tasks, middle)) {
                enough = middle;
            } else {
                tooShort = middle;
            }
        }
        return enough;
    }

    /** Drops runs of tasks, of halving length, from between the anchors and the last task, which is needed. */
    private int dropSpare(int fixed, int count) {
        int size = count;
        // A proof on many tasks counts as several.
        int allowed = maxDrops / (1 + count / LARGE_SET);
        int tries = 0;
        for (int run = Math.max(1, (size - fixed) / 4); run > 0; run /= 2) {
            for (int end = size - 1; end > fixed && tries++ < allowed; end -= run) {
                int from = Math.max(fixed, end - run);
                System.arraycopy(tasks, 0, spare, 0, from);
                System.arraycopy(tasks, end, spare, from, size - end);
                if (refutes(spare, size - (end - from))) {
                    size -= end - from;
                    System.arraycopy(spare, 0, tasks, 0, size);
                }
            }
        }
        return size;
    }

    private boolean refutes(int[] subset, int size) {
        if (cancelled.getAsBoolean()) {
            return false;
        }
        trial.clear(true);
        for (int rank = 0; rank < size; rank++) {
            trial.add(subset[rank], true, premises);
        }
        trial.finishBy(finishBy);
        if (!quick.narrow(Long.MAX_VALUE)) {
            return true;
        }
        // On two tasks the rules are complete.
        if (size <= 2 || strong.isEmpty()) {
            return false;
        }
        strong.get().reset();
        return !strong.get().narrow(Long.MAX_VALUE);
    }
}
