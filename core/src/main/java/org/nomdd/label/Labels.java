package org.nomdd.label;

import org.nomdd.work.Budget;

/**
 * A list of labels in one flat array. A label says that a prefix can end at any time {@code t} from {@link #from} to
 * {@link #to} at the cost {@code cost + slope * (t - from)}, leaving the machine in some state. The slope is negative,
 * or the label is a single instant. As the machine may wait, the cost at {@code to} also holds at every later time.
 *
 * <p>So the labels of a node are the falling pieces of its cost function. Where waiting never pays, they are the
 * familiar Pareto list of (time, cost) points.
 */
final class Labels {
    static final int BYTES = 8 * Long.BYTES;

    private static final int FROM = 0;
    private static final int TO = 1;
    private static final int COST = 2;
    private static final int SLOPE = 3;
    private static final int LAG = 4;
    private static final int RANK = 5;
    private static final int STATE_AND_STEP = 6;
    private static final int SET_AND_MOVE = 7;
    private static final int SHIFT = 3;

    private final Budget.Account memory;
    private long[] fields = new long[0];
    private int size;

    Labels(Budget.Account memory) {
        this.memory = memory;
    }

    int size() {
        return size;
    }

    /** Keeps the first labels only. */
    void truncate(int count) {
        size = count;
    }

    /** Adds a label, which is not complete before {@link #setOrigin}. */
    int add(long from, long to, long cost, long slope) {
        int at = extend();
        fields[at + FROM] = from;
        fields[at + TO] = to;
        fields[at + COST] = cost;
        fields[at + SLOPE] = from == to ? 0 : slope;
        return size - 1;
    }

    /** Adds a copy of another list's label. */
    int add(Labels source, int label) {
        int at = extend();
        System.arraycopy(source.fields, label << SHIFT, fields, at, 1 << SHIFT);
        return size - 1;
    }

    private int extend() {
        int at = size++ << SHIFT;
        if (at + (1 << SHIFT) > fields.length) {
            fields = memory.grow(fields, at + (16L << SHIFT));
        }
        return at;
    }

    void relocate(int label, int place) {
        System.arraycopy(fields, label << SHIFT, fields, place << SHIFT, 1 << SHIFT);
    }

    /** Cuts the label down to a range of its times. */
    void clip(int label, long from, long to) {
        int at = label << SHIFT;
        fields[at + COST] = costAt(label, from);
        fields[at + FROM] = from;
        fields[at + TO] = to;
    }

    /** Lets a clipped label run on along its line. */
    void prolong(int label, long to) {
        fields[(label << SHIFT) + TO] = to;
    }

    void setOrigin(int label, int state, int step, long lag) {
        fields[(label << SHIFT) + STATE_AND_STEP] = pack(state, step);
        fields[(label << SHIFT) + LAG] = lag;
    }

    void setEdge(int label, int set, int move, long rank) {
        fields[(label << SHIFT) + SET_AND_MOVE] = pack(set, move);
        fields[(label << SHIFT) + RANK] = rank;
    }

    void setStep(int label, int step) {
        fields[(label << SHIFT) + STATE_AND_STEP] = pack(state(label), step);
    }

    private static long pack(int high, int low) {
        return (long) high << 32 | Integer.toUnsignedLong(low);
    }

    long from(int label) {
        return fields[(label << SHIFT) + FROM];
    }

    long to(int label) {
        return fields[(label << SHIFT) + TO];
    }

    /** The cost at {@link #from}. */
    long cost(int label) {
        return fields[(label << SHIFT) + COST];
    }

    long slope(int label) {
        return fields[(label << SHIFT) + SLOPE];
    }

    long costAt(int label, long time) {
        return cost(label) + slope(label) * (time - from(label));
    }

    /** The least time from the end of the step before to this label's time. */
    long lag(int label) {
        return fields[(label << SHIFT) + LAG];
    }

    /** A lower bound on every schedule through this label. */
    long rank(int label) {
        return fields[(label << SHIFT) + RANK];
    }

    /** The machine's state, as {@link States} numbers it. */
    int state(int label) {
        return (int) (fields[(label << SHIFT) + STATE_AND_STEP] >> 32);
    }

    /** The prefix's last recorded step in the {@link PredecessorTree}. */
    int step(int label) {
        return (int) fields[(label << SHIFT) + STATE_AND_STEP];
    }

    /** The set in the layer above from which the label came. */
    int parent(int label) {
        return (int) (fields[(label << SHIFT) + SET_AND_MOVE] >> 32);
    }

    /** The job that the label placed, or its complement if it left the job out. */
    int move(int label) {
        return (int) fields[(label << SHIFT) + SET_AND_MOVE];
    }
}
