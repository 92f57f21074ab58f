package org.nomdd.machine;

import java.util.Arrays;
import java.util.List;
import org.nomdd.model.Precedence;

/** The precedences that hold now, as linked lists of arcs into and out of each task. */
public final class PrecedenceGraph {
    /** Ends a list. */
    public static final int NONE = -1;

    private final int[] firstInto;
    private final int[] firstOutOf;
    private final int[] waiting;
    private final int[] sorted;
    private int[] before = new int[0];
    private int[] after = new int[0];
    private int[] nextInto = new int[0];
    private int[] nextOutOf = new int[0];
    private int count;

    /** No arcs among {@code size} tasks. */
    public PrecedenceGraph(int size) {
        firstInto = new int[size];
        firstOutOf = new int[size];
        waiting = new int[size];
        sorted = new int[size];
        Arrays.fill(firstInto, NONE);
        Arrays.fill(firstOutOf, NONE);
    }

    /** The graph of these precedences. */
    public PrecedenceGraph(int size, List<Precedence> given) {
        this(size);
        given.forEach(precedence -> add(precedence.before(), precedence.after()));
    }

    /** A graph of its own with the same arcs. */
    public PrecedenceGraph copy() {
        PrecedenceGraph copy = new PrecedenceGraph(sorted.length);
        for (int arc = 0; arc < count; arc++) {
            copy.add(before[arc], after[arc]);
        }
        return copy;
    }

    /** Whether any arc leads into or out of the task. */
    public boolean involves(int task) {
        return firstInto[task] != NONE || firstOutOf[task] != NONE;
    }

    /** Writes the task's predecessors, or its successors, to the front of the array, and returns their number. */
    public int neighbours(int task, boolean successors, int[] found) {
        int size = 0;
        for (int arc = successors ? firstOutOf[task] : firstInto[task]; arc != NONE; ) {
            found[size++] = successors ? after[arc] : before[arc];
            arc = successors ? nextOutOf[arc] : nextInto[arc];
        }
        return size;
    }

    /** Removes every arc. */
    public void clear() {
        for (int arc = 0; arc < count; arc++) {
            firstOutOf[before[arc]] = NONE;
            firstInto[after[arc]] = NONE;
        }
        count = 0;
    }

    /** Adds an arc, which binds only if both tasks are present. */
    public void add(int earlier, int later) {
        if (count == before.length) {
            int capacity = 2 * count + 8;
            before = Arrays.copyOf(before, capacity);
            after = Arrays.copyOf(after, capacity);
            nextInto = Arrays.copyOf(nextInto, capacity);
            nextOutOf = Arrays.copyOf(nextOutOf, capacity);
        }
        before[count] = earlier;
        after[count] = later;
        nextInto[count] = firstInto[later];
        nextOutOf[count] = firstOutOf[earlier];
        firstInto[later] = count;
        firstOutOf[earlier] = count++;
    }

    /** Sorts the present tasks so that all arcs point forward, for {@link #sorted}. False if they form a cycle. */
    public boolean sort(Windows windows) {
        Arrays.fill(waiting, 0);
        for (int arc = 0; arc < count; arc++) {
            if (windows.isPresent(before[arc])) {
                waiting[after[arc]]++;
            }
        }
        int size = 0;
        for (int task = 0; task < waiting.length; task++) {
            if (waiting[task] == 0 && windows.isPresent(task)) {
                sorted[size++] = task;
            }
        }
        for (int done = 0; done < size; done++) {
            for (int arc = firstOutOf[sorted[done]]; arc != NONE; arc = nextOutOf[arc]) {
                if (--waiting[after[arc]] == 0 && windows.isPresent(after[arc])) {
                    sorted[size++] = after[arc];
                }
            }
        }
        return size == windows.presentCount();
    }

    /** The present task of this rank in the last {@link #sort}. */
    public int sorted(int rank) {
        return sorted[rank];
    }

    public int count() {
        return count;
    }

    public int before(int arc) {
        return before[arc];
    }

    public int after(int arc) {
        return after[arc];
    }

    public int firstInto(int task) {
        return firstInto[task];
    }

    public int nextInto(int arc) {
        return nextInto[arc];
    }

    public int firstOutOf(int task) {
        return firstOutOf[task];
    }

    public int nextOutOf(int arc) {
        return nextOutOf[arc];
    }
}
