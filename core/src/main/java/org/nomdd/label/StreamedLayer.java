package org.nomdd.label;

import java.util.Arrays;
import org.nomdd.work.Budget;
import org.nomdd.work.Meter;

/**
 * One layer of a restricted diagram, which is dropped once the next is made: sets of decided jobs, each with its
 * labels. Only the words of bits in which the sets can differ are stored. All jobs before those words are decided, and
 * none after them.
 */
final class StreamedLayer {
    final Labels labels;

    private final Budget.Account memory;
    private int depth;
    private int size;
    private int firstWord;
    private int words;
    private long[] bits = new long[0];
    /** Where each set's labels end. */
    private long[] ends = new long[0];

    /** For each child, the next child with the same set, or -1. */
    private long[] links = new long[0];
    /** Open addressing: a set plus one, or 0. */
    private long[] table = new long[0];

    StreamedLayer(Budget.Account memory) {
        this.memory = memory;
        labels = new Labels(memory);
    }

    /** Makes this the top layer: the empty set, with the machine in its start state. */
    void open(long time, int state, long cost) {
        size = 1;
        ends = memory.grow(ends, 1);
        ends[0] = 1;
        labels.setOrigin(labels.add(time, time, cost, 0), state, PredecessorTree.ROOT, 0);
    }

    /** The number of jobs in each set. */
    int depth() {
        return depth;
    }

    int size() {
        return size;
    }

    int firstLabel(int set) {
        return set == 0 ? 0 : (int) ends[set - 1];
    }

    int endLabel(int set) {
        return (int) ends[set];
    }

    boolean contains(int set, int job) {
        return (word(set, job >> 6) & 1L << job) != 0;
    }

    /** The first job outside the set. */
    int firstOutside(int set) {
        int word = firstWord;
        while (word(set, word) == -1L) {
            word++;
        }
        return (word << 6) + Long.numberOfTrailingZeros(~word(set, word));
    }

    /** The last job in the set, or -1. */
    int lastInside(int set) {
        int word = firstWord + words - 1;
        while (word(set, word) == 0) {
            word--;
        }
        return (word << 6) + 63 - Long.numberOfLeadingZeros(word(set, word));
    }

    private long word(int set, int word) {
        int offset = word - firstWord;
        return offset < 0 ? -1L : offset >= words ? 0 : bits[set * words + offset];
    }

    /** Makes this the layer below {@code above}: gathers the children by set, and keeps the undominated ones. */
    void gather(StreamedLayer above, Labels children, Envelope envelope, Meter meter) {
        depth = above.depth + 1;
        size = 0;
        chooseWords(above, children);
        int slots = Integer.highestOneBit(2 * children.size() + 1) << 1;
        table = memory.grow(table, slots);
        Arrays.fill(table, 0, slots, 0);
        links = memory.grow(links, children.size());
        // Backwards, so that each set's chain of children, whose head is kept in ends for now, runs forwards.
        int set = -1;
        for (int child = children.size() - 1; child >= 0; child--) {
            if (set < 0
                    || children.parent(child) != children.parent(child + 1)
                    || children.move(child) != children.move(child + 1)) {
                meter.add(words);
                set = intern(above, children.parent(child), Moves.job(children.move(child)), slots - 1);
            }
            links[child] = ends[set];
            ends[set] = child;
        }
        labels.truncate(0);
        for (set = 0; set < size; set++) {
            for (int child = (int) ends[set]; child >= 0; child = (int) links[child]) {
                envelope.offer(child);
            }
            envelope.reduce(children, labels);
            ends[set] = labels.size();
        }
    }

    private void chooseWords(StreamedLayer above, Labels children) {
        int firstJob = Integer.MAX_VALUE;
        int lastJob = 0;
        for (int set = 0; set < above.size; set++) {
            firstJob = Math.min(firstJob, above.firstOutside(set));
            lastJob = Math.max(lastJob, above.lastInside(set));
        }
        for (int child = 0; child < children.size(); child++) {
            lastJob = Math.max(lastJob, Moves.job(children.move(child)));
        }
        firstWord = firstJob >> 6;
        words = Math.max(firstJob, lastJob) / 64 - firstWord + 1;
    }

    /** The number of the set that is the parent's with the job added. */
    private int intern(StreamedLayer above, int parent, int job, int mask) {
        bits = memory.grow(bits, (size + 1L) * words);
        int at = size * words;
        long hash = 0;
        for (int k = 0; k < words; k++) {
            bits[at + k] = above.word(parent, firstWord + k) | (firstWord + k == job >> 6 ? 1L << job : 0);
            hash = (hash ^ bits[at + k]) * 0x9E3779B97F4A7C15L;
            hash = (hash ^ hash >>> 32) * 0x9E3779B97F4A7C15L;
        }
        int slot = (int) (hash >>> 32) & mask;
        for (; table[slot] != 0; slot = (slot + 1) & mask) {
            int set = (int) table[slot] - 1;
            if (Arrays.equals(bits, set * words, (set + 1) * words, bits, at, at + words)) {
                return set;
            }
        }
        ends = memory.grow(ends, size + 1L);
        ends[size] = -1;
        table[slot] = size + 1L;
        return size++;
    }
}
