package org.nomdd.label;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.nomdd.instance.Instance;
import org.nomdd.model.Placement;
import org.nomdd.work.Budget;

/**
 * The steps by which the labels were reached: a tree, and all that is kept of the layers above. Branches that died out
 * are swept away from time to time, so its size is far below width times depth.
 */
final class PredecessorTree {
    static final int ROOT = -1;

    private static final int FIELDS = 3;
    private static final int FIRST_SWEEP = 1 << 10;

    private final Budget.Account memory;
    /**
     * For each step: the step before and the job, with its side of a break, in one field, then the label's last time
     * and its lag.
     */
    private long[] steps = new long[0];

    private long[] renumbered = new long[0];
    private int size;
    private long nextSweep = FIRST_SWEEP;

    PredecessorTree(Budget.Account memory) {
        this.memory = memory;
    }

    /** Records the last move of each label of a new layer. */
    void record(Labels labels) {
        if (size > nextSweep) {
            sweep(labels);
            nextSweep = 2L * size + 2L * labels.size() + FIRST_SWEEP;
        }
        steps = memory.grow(steps, FIELDS * ((long) size + labels.size()));
        for (int label = 0; label < labels.size(); label++) {
            if (labels.move(label) >= 0) {
                put(
                        size,
                        labels.step(label),
                        labels.move(label) | (labels.state(label) & States.AFTER_BREAK),
                        labels.to(label),
                        labels.lag(label));
                labels.setStep(label, size++);
            }
        }
    }

    private void put(int step, long before, int job, long to, long lag) {
        steps[FIELDS * step] = before << 32 | job;
        steps[FIELDS * step + 1] = to;
        steps[FIELDS * step + 2] = lag;
    }

    private int before(int step) {
        return (int) (steps[FIELDS * step] >> 32);
    }

    private void sweep(Labels labels) {
        // Shifted by one, to give the root a place. Until a step is renumbered, 1 marks it as alive.
        renumbered = memory.grow(renumbered, size + 1L);
        Arrays.fill(renumbered, 0, size + 1, 0);
        for (int label = 0; label < labels.size(); label++) {
            renumbered[labels.step(label) + 1] = 1;
        }
        for (int step = size - 1; step >= 0; step--) {
            renumbered[before(step) + 1] |= renumbered[step + 1];
        }
        renumbered[0] = ROOT;
        int kept = 0;
        for (int step = 0; step < size; step++) {
            if (renumbered[step + 1] != 0) {
                int at = FIELDS * step;
                put(kept, renumbered[before(step) + 1], (int) steps[at], steps[at + 1], steps[at + 2]);
                renumbered[step + 1] = kept++;
            }
        }
        size = kept;
        for (int label = 0; label < labels.size(); label++) {
            labels.setStep(label, (int) renumbered[labels.step(label) + 1]);
        }
    }

    /**
     * The prefix whose last step ends by {@code time}, with time running forwards. Labels fall with time, so each ends
     * as late as it may.
     */
    List<Placement> placements(int last, long time, Instance instance) {
        List<Placement> placements = new ArrayList<>();
        long latest = time;
        for (int step = last; step != ROOT; step = before(step)) {
            int move = (int) steps[FIELDS * step];
            long end = Math.min(latest, steps[FIELDS * step + 1]);
            placements.add(
                    instance.placement(instance.jobs[move & ~States.AFTER_BREAK], end, States.isAfterBreak(move)));
            latest = end - steps[FIELDS * step + 2];
        }
        if (!instance.frame.mirrored()) {
            Collections.reverse(placements);
        }
        return placements;
    }
}
