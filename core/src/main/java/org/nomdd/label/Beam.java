package org.nomdd.label;

import org.nomdd.machine.Sorter;
import org.nomdd.machine.Times;
import org.nomdd.work.Budget;

/**
 * The restriction: of all labels that want to enter a layer, keeps the best by rank, then by time, then by arrival.
 * That order is total, so the choice does not depend on how the labels were batched.
 */
final class Beam {
    final Labels labels;

    private final int width;
    private final Budget.Account memory;
    private long[] keys = new long[0];
    /** Labels ranked above this have already lost. */
    private long threshold;

    private long leastDropped = Times.NEVER;

    Beam(int width, Budget.Account memory) {
        this.width = width;
        this.memory = memory;
        labels = new Labels(memory);
    }

    /** Begins a layer. */
    void clear() {
        labels.truncate(0);
        threshold = Times.NEVER;
    }

    void offer(Labels batch) {
        for (int label = 0; label < batch.size(); label++) {
            if (batch.rank(label) <= threshold) {
                labels.add(batch, label);
                if (labels.size() > width + width / 2 + 16) {
                    cut();
                }
            }
        }
    }

    /** The least rank dropped from any layer: every schedule that the diagram lost costs at least this. */
    long leastDropped() {
        return leastDropped;
    }

    /** Cuts the labels down to the width, keeping their order. */
    void cut() {
        int size = labels.size();
        if (size <= width) {
            return;
        }
        keys = memory.grow(keys, size);
        for (int label = 0; label < size; label++) {
            keys[label] = labels.rank(label);
        }
        threshold = Sorter.select(keys, size, width - 1);
        int room = width;
        int ties = 0;
        for (int label = 0; label < size; label++) {
            if (labels.rank(label) == threshold) {
                keys[ties++] = labels.from(label);
            }
            room -= labels.rank(label) < threshold ? 1 : 0;
        }
        long lastTime = Sorter.select(keys, ties, room - 1);
        for (int tie = 0; tie < ties; tie++) {
            room -= keys[tie] < lastTime ? 1 : 0;
        }
        int kept = 0;
        for (int label = 0; label < size; label++) {
            long rank = labels.rank(label);
            long time = labels.from(label);
            if (rank < threshold || (rank == threshold && (time < lastTime || (time == lastTime && room-- > 0)))) {
                labels.relocate(label, kept++);
            } else {
                leastDropped = Math.min(leastDropped, rank);
            }
        }
        labels.truncate(kept);
    }
}
