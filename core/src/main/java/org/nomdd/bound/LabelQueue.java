package org.nomdd.bound;

import java.util.Arrays;
import org.nomdd.work.Budget;

/**
 * The suffixes that a {@link NgRelaxation} has yet to look at, latest first. They wait unsorted in buckets of time,
 * where most are dominated before their turn comes and so never cost a place in the heap.
 */
final class LabelQueue {
    /** Tells whether a waiting suffix is still worth sorting. */
    interface Sieve {
        boolean passes(int task, int memory, long cost);
    }

    private static final int BUCKETS = 1 << 11;
    private static final int FIELDS = 4;

    private final Budget.Account account;
    private final Sieve sieve;
    private final long latest;
    private final int shift;
    private final int[] heads = new int[BUCKETS];
    /** For each entry: time; cost; task and memory; the suffix that it extends and the next entry of its list. */
    private long[] entries = new long[0];

    private long[] heap = new long[0];
    private int heapSize;
    private int used;
    private int free;
    private int bucket;
    private int current;

    LabelQueue(long earliest, long latest, Sieve sieve, Budget.Account account) {
        this.account = account;
        this.sieve = sieve;
        this.latest = latest;
        shift = Long.SIZE - Long.numberOfLeadingZeros(Math.max(0, latest - earliest) / BUCKETS);
    }

    void clear() {
        Arrays.fill(heads, -1);
        heapSize = 0;
        used = 0;
        free = -1;
        bucket = -1;
        current = -1;
    }

    void add(long time, long cost, int task, int memory, int rest) {
        int entry = free;
        if (entry < 0) {
            entry = used;
            used += FIELDS;
            entries = account.grow(entries, used);
        } else {
            free = (int) entries[entry + 3];
        }
        int index = (int) ((latest - time) >> shift);
        entries[entry] = time;
        entries[entry + 1] = cost;
        entries[entry + 2] = (long) task << 32 | memory;
        entries[entry + 3] = (long) rest << 32 | Integer.toUnsignedLong(heads[index]);
        if (index == bucket) {
            push(entry);
        } else {
            heads[index] = entry;
        }
    }

    /** Moves on to the latest suffix, the cheapest among equals; false if none is left. */
    boolean advance() {
        if (current >= 0) {
            recycle(current);
        }
        while (heapSize == 0) {
            if (++bucket == BUCKETS) {
                return false;
            }
            for (int entry = heads[bucket]; entry >= 0; ) {
                current = entry;
                entry = (int) entries[entry + 3];
                if (sieve.passes(task(), memory(), cost())) {
                    push(current);
                } else {
                    recycle(current);
                }
            }
        }
        current = pop();
        return true;
    }

    long time() {
        return entries[current];
    }

    long cost() {
        return entries[current + 1];
    }

    int task() {
        return (int) (entries[current + 2] >> 32);
    }

    int memory() {
        return (int) entries[current + 2];
    }

    int rest() {
        return (int) (entries[current + 3] >> 32);
    }

    private void recycle(int entry) {
        entries[entry + 3] = free;
        free = entry;
    }

    private boolean isBefore(long a, long b) {
        long later = entries[(int) a] - entries[(int) b];
        return later > 0 || (later == 0 && entries[(int) a + 1] < entries[(int) b + 1]);
    }

    private void push(int entry) {
        heap = account.grow(heap, heapSize + 1L);
        int place = heapSize++;
        for (; place > 0 && isBefore(entry, heap[(place - 1) / 2]); place = (place - 1) / 2) {
            heap[place] = heap[(place - 1) / 2];
        }
        heap[place] = entry;
    }

    private int pop() {
        int top = (int) heap[0];
        long last = heap[--heapSize];
        int place = 0;
        for (int child = 1; child < heapSize; child = 2 * place + 1) {
            child += child + 1 < heapSize && isBefore(heap[child + 1], heap[child]) ? 1 : 0;
            if (!isBefore(heap[child], last)) {
                break;
            }
            heap[place] = heap[child];
            place = child;
        }
        heap[place] = last;
        return top;
    }
}
