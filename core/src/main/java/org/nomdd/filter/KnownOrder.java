package org.nomdd.filter;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.nomdd.diagram.PrecedenceExtraction;
import org.nomdd.machine.PrecedenceGraph;
import org.nomdd.machine.Windows;
import org.nomdd.model.Precedence;

/** The precedences among the present tasks after a call of a filter: given, shown by the windows, or by the diagram. */
public final class KnownOrder {
    private final Windows windows;
    private final PrecedenceGraph arcs;
    private final Filtering filtering;
    private final boolean diagramKnowsAll;

    /** Reads the last call of the filter, which must not be called again. */
    public KnownOrder(Windows windows, PrecedenceGraph arcs, Filtering filtering) {
        this.windows = windows;
        this.arcs = arcs;
        this.filtering = filtering;
        diagramKnowsAll = filtering.isExact();
        // Extract now, so that later questions only read.
        filtering.sweep().ifPresent(sweep -> filtering.precedences());
    }

    public boolean precedes(int before, int after) {
        if (!diagramKnowsAll && windows.isPresent(before) && windows.isPresent(after)) {
            for (int arc = arcs.firstInto(after); arc != PrecedenceGraph.NONE; arc = arcs.nextInto(arc)) {
                if (arcs.before(arc) == before) {
                    return true;
                }
            }
        }
        return filtering.precedes(before, after);
    }

    /** Every known precedence. */
    public List<Precedence> all() {
        List<Precedence> all = new ArrayList<>();
        for (int before = 0; before < windows.size(); before++) {
            for (int after = 0; after < windows.size(); after++) {
                if (precedes(before, after)) {
                    all.add(new Precedence(before, after));
                }
            }
        }
        return List.copyOf(all);
    }

    /** The known precedences without those that pass through a third task. */
    public List<Precedence> direct() {
        Optional<PrecedenceExtraction.Neighbours> neighbours =
                diagramKnowsAll ? Optional.of(filtering.precedences().new Neighbours()) : Optional.empty();
        List<Precedence> direct = new ArrayList<>();
        for (int task = 0; task < windows.size(); task++) {
            int after = task;
            List<Integer> candidates = new ArrayList<>();
            neighbours.ifPresentOrElse(
                    near -> near.forEachBefore(after, candidates::add),
                    () -> IntStream.range(0, windows.size())
                            .filter(before -> precedes(before, after))
                            .forEach(candidates::add));
            // The latest candidates are the likeliest to stand between another one and the task.
            candidates.sort(Comparator.comparingLong(before -> -windows.startMin[before]));
            for (int before : candidates) {
                if (candidates.stream().noneMatch(between -> precedes(before, between))) {
                    direct.add(new Precedence(before, after));
                }
            }
        }
        direct.sort(Comparator.comparingInt(Precedence::before).thenComparingInt(Precedence::after));
        return List.copyOf(direct);
    }
}
