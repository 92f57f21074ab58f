package org.nomdd.instance;

import java.util.Arrays;
import java.util.BitSet;
import org.nomdd.work.Meter;

/** The precedences between jobs with all that they imply. Only a mandatory job passes one on. */
public final class Closure {
    private final BitSet[] before;
    private final BitSet[] mandatoryAfter;

    public Closure(Instance instance, Meter meter) {
        int[][] given = instance.predecessors();
        before = new BitSet[given.length];
        mandatoryAfter = new BitSet[given.length];
        for (int job = 0; job < given.length; job++) {
            before[job] = new BitSet();
            mandatoryAfter[job] = new BitSet();
            Arrays.stream(given[job]).forEach(before[job]::set);
        }
        for (int via = 0; via < given.length; via++) {
            meter.add(given.length);
            for (int job = 0; job < given.length && !instance.jobs[via].optional() && !before[via].isEmpty(); job++) {
                if (before[job].get(via)) {
                    before[job].or(before[via]);
                }
            }
        }
        for (int job = 0; job < given.length; job++) {
            for (int first = before[job].nextSetBit(0); first >= 0; first = before[job].nextSetBit(first + 1)) {
                mandatoryAfter[first].set(job, !instance.jobs[job].optional());
            }
        }
    }

    public boolean precedes(int first, int second) {
        return before[second].get(first);
    }

    /** Whether the precedences let one job come right before another. */
    public boolean mayTouch(int first, int second) {
        return first != second && !before[first].get(second) && !mandatoryAfter[first].intersects(before[second]);
    }

    /** How many jobs come before this one if they run. */
    public int countBefore(int job) {
        return before[job].cardinality();
    }

    /** How many jobs are sure to come after this one. */
    public int countAfter(int job) {
        return mandatoryAfter[job].cardinality();
    }
}
