package org.nomdd.label;

import org.nomdd.bound.CompletionBound;
import org.nomdd.instance.Instance;
import org.nomdd.machine.Times;
import org.nomdd.work.Budget;
import org.nomdd.work.Meter;

/** Makes the children of a layer's sets: extends their labels by every move, and prunes and ranks the results. */
final class Expander {
    /** How often a label's dear beginning is cut off, each cut raising the bound for the next. */
    private static final int CUTS = 4;

    final Labels children;
    final Meter meter;

    private final Instance instance;
    private final States states;
    private final Moves moves;
    private final CompletionBound bound;
    private final Extension extension;
    private final Labels extended;
    private final Envelope envelope;
    private final long cutoff;

    Expander(Plan plan, CompletionBound bound, States states, Budget.Account memory, Meter meter) {
        this.instance = plan.instance();
        this.cutoff = plan.cutoff();
        this.bound = bound;
        this.states = states;
        this.meter = meter;
        moves = new Moves(instance, plan.reach(), new StreamedLayer(memory));
        children = new Labels(memory);
        extended = new Labels(memory);
        extension = new Extension(plan, states, extended, meter);
        envelope = new Envelope(meter);
    }

    /** Replaces the children by those of a range of sets. */
    void expand(StreamedLayer layer, int firstSet, int endSet) {
        children.truncate(0);
        for (int set = firstSet; set < endSet; set++) {
            expand(layer, set);
        }
    }

    /** Whether some end times were passed over, so that the diagram proves nothing. */
    boolean hasSampled() {
        return extension.hasSampled();
    }

    private void expand(StreamedLayer layer, int set) {
        Labels labels = layer.labels;
        int first = layer.firstLabel(set);
        int end = layer.endLabel(set);
        long earliest = Times.NEVER;
        for (int label = first; label < end; label++) {
            earliest = Math.min(earliest, labels.from(label));
        }
        moves.enter(layer, set, earliest);
        bound.enter(moves);
        meter.add((long) moves.work() + (long) moves.count() * (end - first));
        for (int k = 0; k < moves.count(); k++) {
            int move = moves.move(k);
            int firstChild = children.size();
            if (move < 0) {
                for (int label = first; label < end; label++) {
                    children.add(labels, label);
                }
            } else {
                extended.truncate(0);
                extension.extend(labels, first, end, instance.jobs[move], moves.limit(move));
                for (int label = 0; label < extended.size(); label++) {
                    envelope.offer(label);
                }
                envelope.reduce(extended, children);
            }
            if (children.size() > firstChild) {
                prune(firstChild, set, move);
            }
        }
    }

    private void prune(int firstChild, int set, int move) {
        bound.decide(Moves.job(move));
        int kept = firstChild;
        for (int child = firstChild; child < children.size(); child++) {
            long rank = rank(child);
            if (rank < cutoff) {
                children.setEdge(child, set, move, rank);
                if (kept < child) {
                    children.relocate(child, kept);
                }
                kept++;
            }
        }
        children.truncate(kept);
    }

    /** The label's least cost plus the bound at its first time, after cutting off times that are too dear. */
    private long rank(int child) {
        int family = states.family(children.state(child));
        long to = children.to(child);
        long least = children.costAt(child, to);
        for (int cut = 0; ; cut++) {
            long rest = bound.after(family, children.from(child));
            if (rest >= Times.NEVER) {
                return Times.NEVER;
            }
            long excess = children.cost(child) + rest - cutoff;
            if (excess < 0 || least + rest >= cutoff || cut == CUTS) {
                return least + rest;
            }
            children.clip(child, children.from(child) + excess / -children.slope(child) + 1, to);
        }
    }
}
