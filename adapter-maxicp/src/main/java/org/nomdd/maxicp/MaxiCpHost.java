package org.nomdd.maxicp;

import static org.maxicp.util.exception.InconsistencyException.INCONSISTENCY;

import org.maxicp.Constants;
import org.maxicp.cp.engine.core.CPIntervalVar;
import org.maxicp.state.StateLong;
import org.maxicp.state.StateManager;
import org.maxicp.util.exception.InconsistencyException;
import org.nomdd.spi.Cell;
import org.nomdd.spi.Explanation;
import org.nomdd.spi.Host;
import org.nomdd.spi.Presence;

/** Interval variables as the core sees them. They have no holes, and MaxiCP has no use for explanations. */
final class MaxiCpHost implements Host<InconsistencyException> {
    private final StateManager state;
    private final CPIntervalVar[] intervals;

    MaxiCpHost(StateManager state, CPIntervalVar[] intervals) {
        this.state = state;
        this.intervals = intervals;
    }

    @Override
    public int size() {
        return intervals.length;
    }

    @Override
    public Presence presence(int task) {
        if (intervals[task].isPresent()) {
            return Presence.PRESENT;
        }
        return intervals[task].isAbsent() ? Presence.ABSENT : Presence.UNDECIDED;
    }

    @Override
    public long startMin(int task) {
        return intervals[task].startMin();
    }

    @Override
    public long startMax(int task) {
        return intervals[task].startMax();
    }

    @Override
    public long endMin(int task) {
        return intervals[task].endMin();
    }

    @Override
    public long endMax(int task) {
        return intervals[task].endMax();
    }

    @Override
    public long durationMin(int task) {
        return intervals[task].lengthMin();
    }

    @Override
    public long durationMax(int task) {
        return intervals[task].lengthMax();
    }

    @Override
    public void setStartMin(int task, long value, Explanation why) {
        intervals[task].setStartMin(time(value));
    }

    @Override
    public void setStartMax(int task, long value, Explanation why) {
        intervals[task].setStartMax(time(value));
    }

    @Override
    public void setEndMin(int task, long value, Explanation why) {
        intervals[task].setEndMin(time(value));
    }

    @Override
    public void setEndMax(int task, long value, Explanation why) {
        intervals[task].setEndMax(time(value));
    }

    /** A long setup can give a bound beyond an int. One just outside the horizon has the same effect. */
    static int time(long value) {
        return Math.clamp(value, -1, Constants.HORIZON + 1);
    }

    @Override
    public void setAbsent(int task, Explanation why) {
        intervals[task].setAbsent();
    }

    @Override
    public void setPresent(int task, Explanation why) {
        intervals[task].setPresent();
    }

    @Override
    public void fail(Explanation why) {
        throw INCONSISTENCY;
    }

    @Override
    public Cell newCell(long initial) {
        return new StateCell(state.makeStateLong(initial));
    }

    private record StateCell(StateLong state) implements Cell {
        @Override
        public long get() {
            return state.value();
        }

        @Override
        public void set(long value) {
            // MaxiCP compares boxes by identity, so it would trail an unchanged number.
            if (value != get()) {
                state.setValue(value);
            }
        }
    }
}
