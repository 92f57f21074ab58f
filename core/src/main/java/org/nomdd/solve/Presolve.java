package org.nomdd.solve;

import java.util.Optional;
import org.nomdd.classic.Rules;
import org.nomdd.cost.CostModel;
import org.nomdd.cost.TermBound;
import org.nomdd.instance.Frame;
import org.nomdd.instance.Instance;
import org.nomdd.machine.PrecedenceGraph;
import org.nomdd.machine.Times;
import org.nomdd.machine.Windows;
import org.nomdd.work.Budget;

/** The working form of a search. The filters' own rules narrow it to what a schedule below the cutoff can use. */
final class Presolve {
    /** The fixpoint can be far off, and the diagram looks ahead anyway. */
    private static final int ROUNDS = 2;

    /** With no more overlap the first diagram is exact, and the classic rules would only delay it. */
    private static final int TIGHT_OVERLAP = 8;

    private final Windows windows;
    private final PrecedenceGraph precedences;
    private final CostModel costs;
    private final Frame frame;
    private final TermBound terms;
    private final Rules rules;
    private final boolean tight;

    /** Takes over the working form, and adds the precedences of interchangeable tasks to it. */
    Presolve(WorkingForm form, Budget budget) {
        windows = form.windows();
        windows.meter = budget.meter();
        precedences = form.precedences();
        costs = form.costs();
        frame = Frame.of(windows, costs, true);
        terms = new TermBound(windows, costs);
        rules = new Rules(windows, precedences);
        Optional<Instance> first = instance();
        first.ifPresent(jobs -> Interchange.order(jobs, precedences, windows.meter));
        tight = first.isPresent() && first.get().overlap() <= TIGHT_OVERLAP;
    }

    /** The narrowed instance, or nothing if it has no such schedule with a job in it. */
    Optional<Instance> narrow(long cutoff) {
        if (windows.hasFailed() || terms.narrow(cutoff - 1, Times.EARLIEST, Times.EARLIEST) >= cutoff) {
            return Optional.empty();
        }
        windows.admitRequired();
        if (!precedences.sort(windows)) {
            return Optional.empty();
        }
        if (tight && cutoff == Times.NEVER) {
            rules.pairs().narrow();
        } else {
            rules.narrow(ROUNDS);
        }
        return instance();
    }

    private Optional<Instance> instance() {
        return Instance.of(windows, precedences, costs, frame);
    }
}
