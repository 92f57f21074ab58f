package org.nomdd.label;

import java.util.Arrays;
import org.nomdd.machine.Times;
import org.nomdd.work.Meter;

/**
 * Dominance among the labels of one set. For each state it keeps the parts of labels that are strictly cheaper than
 * anything as early: the lower envelope, in order of time.
 */
final class Envelope {
    private final Meter meter;
    private int[] order = new int[16];
    /** The labels whose range holds the sweep's time. */
    private int[] active = new int[16];

    private int count;

    Envelope(Meter meter) {
        this.meter = meter;
    }

    /** Enters a label for the next {@link #reduce}. */
    void offer(int label) {
        if (count == order.length) {
            order = Arrays.copyOf(order, 2 * count);
            active = new int[2 * count];
        }
        order[count++] = label;
    }

    /** Appends the envelope of the offered labels to {@code out}, state by state. */
    void reduce(Labels in, Labels out) {
        if (count == 1) {
            out.add(in, order[0]);
        } else {
            sort(in);
            int end = 0;
            for (int first = 0; first < count; first = end) {
                boolean points = true;
                for (; end < count && in.state(order[end]) == in.state(order[first]); end++) {
                    points &= in.slope(order[end]) == 0;
                }
                if (points) {
                    keepPareto(in, first, end, out);
                } else {
                    sweep(in, first, end, out);
                }
            }
        }
        count = 0;
    }

    /** Shell's sort: the lists are short and nearly in order, and need no comparator or second array. */
    private void sort(Labels in) {
        int gap = 1;
        while (gap < count / 9) {
            gap = 3 * gap + 1;
        }
        for (; gap > 0; gap /= 3) {
            meter.add(count);
            for (int k = gap; k < count; k++) {
                int label = order[k];
                int place = k;
                for (; place >= gap && isBefore(in, label, order[place - gap]); place -= gap) {
                    order[place] = order[place - gap];
                }
                order[place] = label;
            }
        }
    }

    private static boolean isBefore(Labels in, int a, int b) {
        if (in.state(a) != in.state(b)) {
            return in.state(a) < in.state(b);
        }
        return in.from(a) != in.from(b) ? in.from(a) < in.from(b) : in.cost(a) < in.cost(b);
    }

    private void keepPareto(Labels in, int first, int end, Labels out) {
        long least = Long.MAX_VALUE;
        for (int k = first; k < end; k++) {
            if (in.cost(order[k]) < least) {
                least = in.cost(order[k]);
                out.add(in, order[k]);
            }
        }
    }

    /** Sweeps time in stretches over which one label stays the cheapest. */
    private void sweep(Labels in, int first, int end, Labels out) {
        long least = Times.NEVER;
        long time = in.from(order[first]);
        int next = first;
        int actives = 0;
        int previous = -1;
        while (next < end || actives > 0) {
            time = actives == 0 ? in.from(order[next]) : time;
            while (next < end && in.from(order[next]) <= time) {
                active[actives++] = order[next++];
            }
            meter.add(actives);
            int best = cheapest(in, actives, time, previous);
            long until = lastLead(in, actives, best, time);
            until = next < end ? Math.min(until, in.from(order[next]) - 1) : until;
            if (in.costAt(best, until) < least) {
                long excess = in.costAt(best, time) - least;
                long from = excess < 0 ? time : time + excess / -in.slope(best) + 1;
                if (best == previous && out.to(out.size() - 1) + 1 == from) {
                    out.prolong(out.size() - 1, until);
                } else {
                    out.clip(out.add(in, best), from, until);
                }
                least = in.costAt(best, until);
                previous = best;
            }
            time = until + 1;
            actives = retire(in, actives, time, least);
        }
    }

    /** Ties go to the steeper label, then to the one in use, which keeps the pieces few. */
    private int cheapest(Labels in, int actives, long time, int inUse) {
        int best = active[0];
        for (int k = 1; k < actives; k++) {
            int label = active[k];
            long dearer = in.costAt(label, time) - in.costAt(best, time);
            long flatter = in.slope(label) - in.slope(best);
            if (dearer < 0 || (dearer == 0 && (flatter < 0 || (flatter == 0 && label == inUse)))) {
                best = label;
            }
        }
        return best;
    }

    /** The last time at which no active label has undercut the best one. */
    private long lastLead(Labels in, int actives, int best, long time) {
        long until = in.to(best);
        for (int k = 0; k < actives; k++) {
            int label = active[k];
            long steeper = in.slope(best) - in.slope(label);
            long last = Math.min(until, in.to(label));
            if (steeper > 0 && in.costAt(label, last) < in.costAt(best, last)) {
                until = time + (in.costAt(label, time) - in.costAt(best, time)) / steeper;
            }
        }
        return until;
    }

    private int retire(Labels in, int actives, long time, long least) {
        int kept = 0;
        for (int k = 0; k < actives; k++) {
            int label = active[k];
            if (in.to(label) >= time && in.costAt(label, in.to(label)) < least) {
                active[kept++] = label;
            }
        }
        return kept;
    }
}
