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

    /** Core's arithmetic on fixed times. */
    final org.nomdd.network.Calendar arithmetic;

    private final Map<IntVar, IntVar> workingTimes = new HashMap<>();
    private final Map<Bound, BoolVar> bounds = new HashMap<>();

    private record Bound(IntVar time, long max) {}

    Calendar(Breaks breaks) {
        this.breaks = breaks;
        arithmetic = new org.nomdd.network.Calendar(breaks, Map.of());
    }

    boolean hasBreaks() {
        return breaks.size() > 0;
    }

    /** A variable for the working time of this one. */
    IntVar workingTime(IntVar clock) {
        return hasBreaks() ? workingTimes.computeIfAbsent(clock, this::channel) : clock;
    }

    /** The lag {@code clock - working} grows with the clock, and is {@code start - pause} just before a break. */
    private IntVar channel(IntVar clock) {
        Model model = clock.getModel();
        int min = checked(arithmetic.working(clock.getLB()));
        int max = checked(arithmetic.working(clock.getUB()));
        IntVar working = model.intVar(min, max, true);
        model.arithm(clock, "-", working, ">=", checked(clock.getLB() - min)).post();
        model.arithm(clock, "-", working, "<=", checked(clock.getUB() - max)).post();
        for (int k : breaksWithin(clock.getLB(), clock.getUB())) {
            Sequencing.checkSize(model);
            long pause = arithmetic.working(breaks.start(k));
            BoolVar before = atMost(clock, breaks.start(k));
            BoolVar unfinished = atMost(clock, breaks.end(k) - 1);
            model.impXrelC(working, ">=", checked(pause), before.not());
            model.impXrelC(working, "<=", checked(pause), unfinished);
            if (clock.getLB() <= breaks.start(k)) {
                model.impXrelYC(clock, "<=", working, checked(breaks.start(k) - pause), before);
            }
            if (clock.getUB() >= breaks.end(k)) {
                model.impXrelYC(working, "<=", clock, -checked(breaks.end(k) - pause), unfinished.not());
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
