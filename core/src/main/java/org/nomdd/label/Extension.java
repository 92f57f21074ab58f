package org.nomdd.label;

import org.nomdd.cost.FixedCurve;
import org.nomdd.instance.Job;
import org.nomdd.instance.Sides;
import org.nomdd.machine.Changeovers;
import org.nomdd.machine.Holes;
import org.nomdd.machine.Times;
import org.nomdd.work.Meter;

/** Appends one job to labels: adds its changeover and its cost curve, and keeps the pieces that fall. */
final class Extension {
    /** The number of lags that even the narrowest diagram tries where setups linger. */
    private static final int LEAST_LAGS = 16;

    private final Changeovers changeovers;
    private final long unit;
    private final long mostLags;
    private final States states;
    private final Labels out;
    private final Meter meter;
    private boolean sampled;

    /** The origin of the labels being made. */
    private int state;

    private int step;
    private long lag;
    private long price;

    Extension(Plan plan, States states, Labels out, Meter meter) {
        changeovers = plan.instance().changeovers;
        unit = plan.instance().frame.unit();
        mostLags = (long) LEAST_LAGS + plan.width() / LEAST_LAGS;
        this.states = states;
        this.out = out;
        this.meter = meter;
    }

    boolean hasSampled() {
        return sampled;
    }

    /** Extends the labels of one set by a job that must end by {@code limit}. */
    void extend(Labels in, int first, int end, Job job, long limit) {
        for (int label = first; label < end; label++) {
            int before = in.state(label);
            lag = states.setups(before)[job.family()] + job.duration();
            if (in.from(label) + lag > limit) {
                continue;
            }
            // From its own first time on, the state's next label is the cheaper one.
            boolean superseded = label + 1 < end && in.state(label + 1) == before && !States.isAfterBreak(before);
            long last = superseded ? in.from(label + 1) - 1 : Times.NEVER;
            state = job.family();
            step = in.step(label);
            price = changeovers.prices().at(states.family(before), job.family());
            if (changeovers.lingers()) {
                extendLingering(in, label, job, limit);
            } else {
                extend(in, label, job, Math.min(limit, last + lag));
            }
        }
    }

    /**
     * Where setups linger, the next state depends on how long the machine waits before the job. So each wait is tried,
     * from the least that the window allows until nothing lingers any more or the job's cost has stopped falling.
     */
    private void extendLingering(Labels in, int label, Job job, long limit) {
        int before = in.state(label);
        long clearing = Math.max(lag, states.clearingLag(before, job.family()));
        long useful = Math.min(
                        limit,
                        job.isPlain() ? Math.max(job.earliestEnd(), job.curve().settled()) : limit)
                - in.from(label);
        long shortest = Math.min(clearing, Math.max(lag, Math.floorDiv(job.earliestEnd() - in.to(label), unit) * unit));
        long longest = Math.min(clearing, Math.max(shortest, -Math.floorDiv(-useful, unit) * unit));
        long stride = unit * ((longest - shortest) / unit / mostLags + 1);
        sampled |= stride > unit;
        for (lag = shortest; ; lag = Math.min(lag + stride, longest)) {
            meter.add(changeovers.edge());
            state = lag == clearing ? job.family() : states.after(before, job.family(), lag);
            extend(in, label, job, limit);
            if (lag == longest) {
                return;
            }
        }
    }

    private void extend(Labels in, int label, Job job, long limit) {
        long first = Math.max(in.from(label) + lag, job.earliestEnd());
        if (!job.isPlain()) {
            extendByRuns(in, label, job, first, limit);
        } else if (first <= limit) {
            extendWithin(in, label, job, first, limit);
        }
    }

    /** Takes the runs of allowed ends in turn, until neither the label nor the job's cost falls any more. */
    private void extendByRuns(Labels in, int label, Job job, long first, long limit) {
        long useful = Math.max(in.to(label) + lag, job.curve().settled());
        Sides sides = job.sides();
        for (long time = Holes.next(job.holes(), first); time <= limit; ) {
            meter.add(1);
            long pause = sides == null ? Times.LATEST : sides.pauseFrom(time);
            long last = Math.max(time, Math.min(Math.min(limit, pause - 1), Holes.lastOfRun(job.holes(), time)));
            if (sides != null && pause == time) {
                extendAtPause(in, label, sides, time);
            } else {
                extendWithin(in, label, job, time, last);
                if (last >= useful) {
                    return;
                }
            }
            time = Holes.next(job.holes(), last + 1);
        }
    }

    /** A job of length zero goes before the break, unless the job before it is after that break, or else after it. */
    private void extendAtPause(Labels in, int label, Sides sides, long pause) {
        long prefix = in.costAt(label, Math.min(pause - lag, in.to(label))) + price;
        long before = States.isAfterBreak(in.state(label)) && in.from(label) == pause
                ? Times.NEVER
                : sides.cost(pause, false);
        long after = sides.cost(pause, true);
        if (before < Times.NEVER) {
            out.setOrigin(out.add(pause, pause, prefix + before, 0), state, step, lag);
        }
        if (after < before) {
            out.setOrigin(out.add(pause, pause, prefix + after, 0), state | States.AFTER_BREAK, step, lag);
        }
    }

    private void extendWithin(Labels in, int label, Job job, long first, long limit) {
        long lastTight = in.to(label) + lag;
        if (first < lastTight) {
            long cost = in.costAt(label, first - lag);
            addCurve(job.curve(), first, Math.min(lastTight, limit), cost, in.slope(label));
        }
        // After a wait, the label costs what it does at its last time.
        long from = Math.max(first, lastTight);
        long to = Math.min(limit, Math.max(from, job.curve().settled()));
        if (from < to || from == first) {
            addCurve(job.curve(), from, to, in.costAt(label, in.to(label)), 0);
        }
    }

    /** Adds the curve to a line that starts at {@code cost}, over a range of times. */
    private void addCurve(FixedCurve curve, long from, long to, long cost, long slope) {
        long time = from;
        for (int piece = curve.piece(from); ; piece++) {
            long end = Math.min(to, curve.end(piece));
            long sum = slope + curve.slope(piece);
            if (sum < 0 || time == from) {
                long value = cost + slope * (time - from) + curve.at(piece, time) + price;
                out.setOrigin(out.add(time, sum < 0 ? end : time, value, sum), state, step, lag);
            }
            if (end == to) {
                return;
            }
            time = end;
        }
    }
}
