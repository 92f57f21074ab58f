package org.nomdd.choco;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.chocosolver.solver.Model;
import org.chocosolver.solver.variables.BoolVar;
import org.chocosolver.solver.variables.IntVar;
import org.nomdd.model.Breaks;
import org.nomdd.model.Task;

/**
 * A machine's breaks in Choco's own constraints. <em>Working time</em> is clock time with the breaks cut out, so that a
 * setup or a pausable task has its plain length in it.
 */
final class Calendar {
    private final Breaks breaks;

    /** The total length of the breaks before each one, and of all. */
    private final long[] skipped;

    private final Map<IntVar, IntVar> workingTimes = new HashMap<>();
    private final Map<Bound, BoolVar> bounds = new HashMap<>();

    private record Bound(IntVar time, long max) {}

    Calendar(Breaks breaks) {
        this.breaks = breaks;
        skipped = new long[breaks.size() + 1];
        for (int k = 0; k < breaks.size(); k++) {
            skipped[k + 1] = skipped[k] + breaks.end(k) - breaks.start(k);
        }
    }

    boolean hasBreaks() {
        return breaks.size() > 0;
    }

    long workingTime(long clock) {
        int next = 0;
        while (next < breaks.size() && breaks.end(next) <= clock) {
            next++;
        }
        return (next < breaks.size() ? Math.min(clock, breaks.start(next)) : clock) - skipped[next];
    }

    /** When work that may begin at {@code from} is done. */
    long after(long from, long work) {
        long done = workingTime(from) + work;
        int passed = 0;
        while (passed < breaks.size() && pause(passed) < done) {
            passed++;
        }
        return Math.max(from, done + skipped[passed]);
    }

    /** The working time of a break. */
    private long pause(int index) {
        return breaks.start(index) - skipped[index];
    }

    /** A variable for the working time of this one. */
    IntVar workingTime(IntVar clock) {
        return hasBreaks() ? workingTimes.computeIfAbsent(clock, this::channel) : clock;
    }

    /** The lag {@code clock - working} grows with the clock, and is {@code skipped[k]} just before break k. */
    private IntVar channel(IntVar clock) {
        Model model = clock.getModel();
        int min = checked(workingTime(clock.getLB()));
        int max = checked(workingTime(clock.getUB()));
        IntVar working = model.intVar(min, max, true);
        model.arithm(clock, "-", working, ">=", checked(clock.getLB() - min)).post();
        model.arithm(clock, "-", working, "<=", checked(clock.getUB() - max)).post();
        for (int k : breaksWithin(clock.getLB(), clock.getUB())) {
            Sequencing.checkSize(model);
            BoolVar before = atMost(clock, breaks.start(k));
            BoolVar unfinished = atMost(clock, breaks.end(k) - 1);
            model.impXrelC(working, ">=", checked(pause(k)), before.not());
            model.impXrelC(working, "<=", checked(pause(k)), unfinished);
            if (clock.getLB() <= breaks.start(k)) {
                model.impXrelYC(clock, "<=", working, checked(skipped[k]), before);
            }
            if (clock.getUB() >= breaks.end(k)) {
                model.impXrelYC(working, "<=", clock, -checked(skipped[k + 1]), unfinished.not());
            }
        }
        return working;
    }

    /** If the activity runs, it lies between two breaks; or else it may pause, and starts and ends outside them. */
    void post(Activity activity, Task task) {
        Model model = activity.start().getModel();
        IntVar start = activity.start();
        IntVar end = activity.end();
        for (int k : breaksWithin(start.getLB(), end.getUB())) {
            Sequencing.checkSize(model);
            BoolVar absent = activity.present().not();
            BoolVar before = atMost(end, breaks.start(k));
            BoolVar after = atMost(start, breaks.end(k) - 1).not();
            if (task.isPausable()) {
                model.or(absent, before, after, atMost(start, breaks.start(k) - 1))
                        .post();
                model.or(absent, before, after, atMost(end, breaks.end(k)).not())
                        .post();
            } else {
                model.or(absent, before, after).post();
            }
        }
        if (task.isPausable()) {
            int most = (int) Math.min(task.maxDuration(), activity.duration().getUB());
            model.impXrelYC(workingTime(start), "<=", workingTime(end), -checked(task.duration()), activity.present());
            model.impXrelYC(workingTime(end), "<=", workingTime(start), most, activity.present());
        }
    }

    private int[] breaksWithin(long from, long to) {
        return IntStream.range(0, breaks.size())
                .filter(k -> from < breaks.end(k) && breaks.start(k) < to)
                .toArray();
    }

    private BoolVar atMost(IntVar time, long max) {
        Model model = time.getModel();
        if (max < time.getLB() || max >= time.getUB()) {
            return model.boolVar(max >= time.getUB());
        }
        return bounds.computeIfAbsent(new Bound(time, max), bound -> {
            BoolVar holds = model.boolVar();
            model.reifyXltC(time, (int) max + 1, holds);
            return holds;
        });
    }

    private static int checked(long time) {
        return Ints.checked(time, "a time without the breaks");
    }
}
