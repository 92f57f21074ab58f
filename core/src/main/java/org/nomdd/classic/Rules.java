package org.nomdd.classic;

import org.jspecify.annotations.Nullable;
import org.nomdd.machine.PrecedenceGraph;
import org.nomdd.machine.Windows;

/**
 * The filters that need no diagram. The classic ones are built on first use, since an exact diagram never needs them.
 */
public final class Rules {
    private final Windows windows;
    private final PairRules pairs;
    private @Nullable ClassicRules classic;

    public Rules(Windows windows, PrecedenceGraph arcs) {
        this.windows = windows;
        pairs = new PairRules(windows, arcs);
    }

    /** Runs the pair rules and the classic ones to their common fixpoint, or for this many rounds. */
    public void narrow(int rounds) {
        pairs.narrow();
        long before;
        int round = 0;
        do {
            classic().narrow(rounds);
            before = windows.changes();
            pairs.narrow();
        } while (windows.changes() != before && !windows.hasFailed() && ++round < rounds);
    }

    public PairRules pairs() {
        return pairs;
    }

    public ClassicRules classic() {
        if (classic == null) {
            classic = new ClassicRules(windows);
        }
        return classic;
    }

    public long work() {
        return classic == null ? 0 : classic.work();
    }
}
