package org.nomdd.filter;

import org.nomdd.classic.PairRules;
import org.nomdd.diagram.PrecedenceExtraction;
import org.nomdd.diagram.Sweep;
import org.nomdd.machine.PrecedenceGraph;
import org.nomdd.machine.Windows;

/** The paper's comparison: reads only precedences from the diagram, and enforces each as {@code end <= start}. */
final class PrecedenceFilter {
    private final Windows windows;
    private final PrecedenceExtraction extraction;
    private final PrecedenceGraph inferred;
    private final PairRules rules;

    PrecedenceFilter(Windows windows) {
        this.windows = windows;
        extraction = new PrecedenceExtraction(windows.size());
        inferred = new PrecedenceGraph(windows.size());
        rules = new PairRules(windows, inferred);
    }

    void narrow(Sweep sweep) {
        extraction.extract(sweep);
        PrecedenceExtraction.Neighbours neighbours = extraction.new Neighbours();
        inferred.clear();
        for (int task = 0; task < windows.size(); task++) {
            int after = task;
            neighbours.forEachBefore(task, before -> inferred.add(before, after));
        }
        if (inferred.sort(windows)) {
            rules.narrow();
        } else {
            windows.fail();
        }
    }
}
