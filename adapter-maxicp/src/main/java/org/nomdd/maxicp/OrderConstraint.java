package org.nomdd.maxicp;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.maxicp.cp.CPFactory;
import org.maxicp.cp.engine.core.AbstractCPConstraint;
import org.maxicp.cp.engine.core.CPBoolVar;
import org.maxicp.cp.engine.core.CPIntervalVar;
import org.nomdd.search.Interval;
import org.nomdd.search.PairOrder;

/**
 * If both intervals are present, a Boolean says which is the earlier. The machine implies the rest, so the solutions
 * stay the same, and any pair may go without.
 */
final class OrderConstraint extends AbstractCPConstraint {
    private final CPIntervalVar first;
    private final CPIntervalVar second;
    private final CPBoolVar firstIsEarlier;
    private final long forwards;
    private final long backwards;

    private OrderConstraint(CPIntervalVar first, CPIntervalVar second, long forwards, long backwards) {
        super(first.getSolver());
        this.first = first;
        this.second = second;
        this.forwards = forwards;
        this.backwards = backwards;
        firstIsEarlier = CPFactory.makeBoolVar(getSolver());
    }

    /** Posts one for each pair on each machine. */
    static PairOrder<MaxiCpDomain> postAll(
            List<NoOverlapMdd> machines, Function<CPIntervalVar, Interval<MaxiCpDomain>> domains) {
        List<PairOrder.Pair<MaxiCpDomain>> pairs = new ArrayList<>();
        for (NoOverlapMdd machine : machines) {
            List<CPIntervalVar> own = machine.scope().intervals();
            long[][] gaps = PairOrder.gaps(
                    own.size(), machine.setups(), task -> own.get(task).lengthMin());
            for (int b = 0; b < own.size(); b++) {
                for (int a = 0; a < b; a++) {
                    // Two tasks without length have both orders at one instant, which would repeat the solution.
                    if (own.get(a).lengthMin() > 0 || own.get(b).lengthMin() > 0) {
                        OrderConstraint order = new OrderConstraint(own.get(a), own.get(b), gaps[a][b], gaps[b][a]);
                        machine.getSolver().post(order, false);
                        pairs.add(new PairOrder.Pair<>(
                                domains.apply(own.get(a)),
                                domains.apply(own.get(b)),
                                MaxiCpDomain.of(order.firstIsEarlier)));
                    }
                }
            }
        }
        return new PairOrder<>(pairs);
    }

    /** It only queues itself, so that a failure shows in the search and not while the search is being made. */
    @Override
    public void post() {
        first.propagateOnChange(this);
        second.propagateOnChange(this);
        firstIsEarlier.propagateOnFix(this);
        getSolver().schedule(this);
    }

    @Override
    public void propagate() {
        if (first.isAbsent() || second.isAbsent()) {
            setActive(false);
            return;
        }
        if (first.endMin() + forwards > second.startMax() && !firstIsEarlier.isFixed()) {
            firstIsEarlier.fix(false);
        } else if (second.endMin() + backwards > first.startMax() && !firstIsEarlier.isFixed()) {
            firstIsEarlier.fix(true);
        }
        if (firstIsEarlier.isTrue()) {
            separate(first, second, forwards);
        } else if (firstIsEarlier.isFalse()) {
            separate(second, first, backwards);
        }
    }

    private static void separate(CPIntervalVar before, CPIntervalVar after, long gap) {
        if (before.isPresent()) {
            after.setStartMin(MaxiCpHost.time(before.endMin() + gap));
        }
        if (after.isPresent()) {
            before.setEndMax(MaxiCpHost.time(after.startMax() - gap));
        }
    }
}
