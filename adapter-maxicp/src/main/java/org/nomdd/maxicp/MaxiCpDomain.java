package org.nomdd.maxicp;

import java.util.function.IntConsumer;
import java.util.function.IntSupplier;
import org.maxicp.cp.engine.core.CPIntVar;
import org.maxicp.cp.engine.core.CPIntervalVar;
import org.nomdd.search.Cut;
import org.nomdd.search.Domain;
import org.nomdd.search.Interval;

/** A variable, or one time of an interval, as the core's searches see it. */
record MaxiCpDomain(IntSupplier lower, IntSupplier upper, IntConsumer raise, IntConsumer reduce) implements Domain {
    static MaxiCpDomain of(CPIntVar variable) {
        return new MaxiCpDomain(variable::min, variable::max, variable::removeBelow, variable::removeAbove);
    }

    static Interval<MaxiCpDomain> of(CPIntervalVar task) {
        return new Interval<>(
                new MaxiCpDomain(task::startMin, task::startMax, task::setStartMin, task::setStartMax),
                new MaxiCpDomain(task::endMin, task::endMax, task::setEndMin, task::setEndMax),
                new MaxiCpDomain(task::lengthMin, task::lengthMax, task::setLengthMin, task::setLengthMax),
                of(task.status()));
    }

    @Override
    public long min() {
        return lower.getAsInt();
    }

    @Override
    public long max() {
        return upper.getAsInt();
    }

    /** Narrows a time or a Boolean, without propagating. */
    static void apply(Cut<MaxiCpDomain> cut) {
        (cut.atLeast() ? cut.variable().raise : cut.variable().reduce).accept(MaxiCpHost.time(cut.value()));
    }
}
