package org.nomdd.filter;

import org.jspecify.annotations.Nullable;
import org.nomdd.classic.ClassicRules;
import org.nomdd.classic.PairRules;
import org.nomdd.machine.Arcs;
import org.nomdd.machine.Windows;

/**
 * The filters that need no diagram. The classic ones are built on first use, since an exact diagram never needs them.
 */
final class Rules {
    private final Windows windows;
    private final PairRules pairs;
    private @Nullable ClassicRules classic;

    Rules(Windows windows, Arcs arcs) {
        this.windows = windows;
        pairs = new PairRules(windows, arcs);
    }

    /** Runs the pair rules and the classic ones to their common fixpoint. */
    void narrow() {
        pairs.narrow();
        long before;
        do {
            classic().narrow();
            before = windows.changes();
            pairs.narrow();
        } while (windows.changes() != before && !windows.hasFailed());
    }

    PairRules pairs() {
        return pairs;
    }

    ClassicRules classic() {
        if (classic == null) {
            classic = new ClassicRules(windows);
        }
        return classic;
    }

    long work() {
        return classic == null ? 0 : classic.work();
    }
}
