package org.nomdd.check;

import org.nomdd.model.Placement;
import org.nomdd.model.Setups;

/** A machine's setups, which go on only outside its breaks. */
record SetupTimes(Setups setups, Shifts shifts) {
    boolean holdForEveryPair() {
        return setups.rule() == Setups.Rule.ALL;
    }

    boolean clears(Placement before, Placement after) {
        return shifts.work(before.end(), after.start()) >= setups.between(before.task(), after.task());
    }

    boolean clearsStart(Placement first) {
        return setups.startTime().isEmpty()
                || shifts.work(setups.startTime().getAsLong(), first.start()) >= setups.fromStart(first.task());
    }

    boolean clearsEnd(Placement last) {
        return setups.endDeadline().isEmpty()
                || finish(last) <= setups.endDeadline().getAsLong();
    }

    /** When the machine reaches its end state after this task. */
    long finish(Placement last) {
        return shifts.done(last.end(), setups.toEnd(last.task()));
    }
}
