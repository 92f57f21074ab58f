package org.nomdd.choco;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.chocosolver.solver.Model;
import org.chocosolver.solver.variables.BoolVar;
import org.chocosolver.solver.variables.IntVar;
import org.chocosolver.solver.variables.Task;

/** Puts one machine's activities in a sequence, with Choco's own constraints. */
final class Sequencing {
    /** Beyond this, posting alone outlasts a usual time limit and fills the heap. */
    private static final int MAX_CONSTRAINTS = 500_000;

    private final Model model;
    private final List<Activity> activities;
    private final Calendar calendar;
    private final Map<Integer, IntVar> ranks = new HashMap<>();

    /** The time that must pass between two tasks. */
    interface Gap {
        long between(int from, int to);
    }

    Sequencing(Model model, List<Activity> activities, Calendar calendar) {
        this.model = model;
        this.calendar = calendar;
        this.activities = activities;
    }

    /** Separates every two present activities, and returns the pairs whose order their windows leave open. */
    List<PairSearch.Pair> separatePairs(Gap gap) {
        List<PairSearch.Pair> pairs = new ArrayList<>();
        // Under learning it pays to order a pair whether or not it runs. Without, that repeats whole subtrees.
        List<Task> tasks = activities.stream()
                .map(one -> model.getSolver().isLCG() ? new Task(one.start(), one.duration(), one.end()) : one.asTask())
                .toList();
        for (int i = 0; i < activities.size(); i++) {
            Activity a = activities.get(i);
            for (Activity b : activities.subList(i + 1, activities.size())) {
                long forwards = gap.between(a.index(), b.index());
                long backwards = gap.between(b.index(), a.index());
                if (calendar.arithmetic.done(a.end().getUB(), forwards)
                                < b.start().getLB()
                        || calendar.arithmetic.done(b.end().getUB(), backwards)
                                < a.start().getLB()) {
                    continue;
                }
                BoolVar aFirst = model.boolVar();
                precede(a, b, forwards, a.ifBothRun(b, aFirst));
                precede(b, a, backwards, a.ifBothRun(b, aFirst.not()));
                pairs.add(new PairSearch.Pair(tasks.get(i), tasks.get(b.index()), aFirst));
            }
        }
        return pairs;
    }

    /**
     * Chains the present activities by their setups, and returns each one's successor. The last variable is the
     * machine's own state, which both opens and closes the chain; an absent activity is its own successor.
     */
    IntVar[] chainNeighbours(Gap gap) {
        int idle = activities.size();
        IntVar[] next = new IntVar[idle + 1];
        next[idle] = model.intVar("first", 0, idle, false);
        for (Activity a : activities) {
            List<Activity> followers = activities.stream()
                    .filter(b -> b.index() != a.index() && fits(a, b, gap.between(a.index(), b.index())))
                    .toList();
            IntStream values =
                    IntStream.concat(followers.stream().mapToInt(Activity::index), IntStream.of(a.index(), idle));
            IntVar successor = model.intVar("after " + a.index(), values.toArray());
            next[a.index()] = successor;
            model.reifyXneC(successor, a.index(), a.present());
            for (Activity b : followers) {
                precede(a, b, gap.between(a.index(), b.index()), model.isEq(successor, b.index()));
            }
        }
        // The precedences already rule out shorter cycles. Where it applies, circuit only finds them sooner.
        boolean everyoneRuns = idle > 0 && activities.stream().noneMatch(Activity::isOptional);
        (everyoneRuns ? model.circuit(next) : model.allDifferent(next)).post();
        return next;
    }

    /** If both run, {@code a} comes before {@code b}. */
    void precede(Activity a, Activity b) {
        precede(a, b, 0, a.ifBothRun(b, model.boolVar(true)));
    }

    /** Refuses a model that has grown too large. */
    static void checkSize(Model model) {
        checkSize(model.getNbCstrs());
    }

    static void checkSize(long constraints) {
        if (constraints > MAX_CONSTRAINTS) {
            throw new IllegalArgumentException("Choco's model would need more than " + MAX_CONSTRAINTS
                    + " constraints between pairs of tasks, or tasks and breaks; use another solver");
        }
    }

    private void precede(Activity a, Activity b, long gap, BoolVar condition) {
        checkSize(model);
        if (!fits(a, b, gap)) {
            model.arithm(condition, "=", 0).post();
            return;
        }
        model.impXrelYC(a.end(), "<=", b.start(), -Ints.checked(gap, "a setup"), condition);
        if (gap > 0 && calendar.hasBreaks()) {
            model.impXrelYC(
                    calendar.workingTime(a.end()), "<=", calendar.workingTime(b.start()), (int) -gap, condition);
        }
        if (gap == 0 && a.duration().getLB() == 0 && b.duration().getLB() == 0) {
            // Times cannot order two empty tasks at one instant, so they would let a cycle through.
            model.impXrelYC(rank(a), "<", rank(b), 0, condition);
        }
    }

    private static boolean fits(Activity a, Activity b, long gap) {
        return a.end().getLB() + gap <= b.start().getUB();
    }

    private IntVar rank(Activity activity) {
        return ranks.computeIfAbsent(
                activity.index(), index -> model.intVar("rank " + index, 0, activities.size(), true));
    }
}
