package org.nomdd.choco;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.chocosolver.solver.Model;
import org.chocosolver.solver.variables.IntVar;
import org.chocosolver.util.objects.setDataStructures.iterable.IntIterableRangeSet;
import org.nomdd.model.Breaks;
import org.nomdd.model.Cost;
import org.nomdd.model.Objective;

/** Ten jobs with weighted tardiness, timed in minutes, on a machine that works 8 hours a day from Monday to Friday. */
record Workshop(int seed, int days) {
    /** How the model says that the machine stands still. */
    enum Nights {
        /** It never does: the baseline for timing a calendar. */
        IGNORED,
        BREAKS,
        FIXED_TASKS,
        /** Holes that the starts have when the constraint is built. */
        HOLES,
        /** Holes that {@code member} makes once the search begins. */
        MEMBER
    }

    /** A proved optimum, and the size of its search tree. */
    record Proof(long optimum, long nodes) {}

    private static final int JOBS = 10;
    private static final int DAY = 24 * 60;
    private static final int SHIFT = 8 * 60;

    Proof solve(Nights nights, boolean learning) {
        SplittableRandom random = new SplittableRandom(seed);
        Model model = Encoding.model(learning);
        List<IntVar> starts = new ArrayList<>();
        List<Integer> lengths = new ArrayList<>();
        List<Cost> costs = new ArrayList<>();
        for (int job = 0; job < JOBS; job++) {
            lengths.add(random.nextInt(60, 300));
            starts.add(start(model, lengths.get(job), nights));
            costs.add(Cost.tardiness(random.nextInt(3 * DAY), random.nextInt(1, 6)));
        }
        for (long[] night : nights == Nights.FIXED_TASKS ? nights() : new long[0][]) {
            starts.add(model.intVar((int) night[0]));
            lengths.add((int) (night[1] - night[0]));
            costs.add(Cost.zero());
        }
        IntVar cost = model.intVar("cost", 0, 100_000_000, true);
        NoOverlap machine = NoOverlap.builder(
                        model,
                        starts.toArray(IntVar[]::new),
                        lengths.stream().mapToInt(Integer::intValue).toArray())
                .breaks(nights == Nights.BREAKS ? Breaks.of(nights()) : Breaks.none())
                .cost(Objective.sum(costs), cost)
                .build();
        machine.post();
        model.getSolver().setSearch(machine.cheapestPathSearch());
        long optimum =
                model.getSolver().findOptimalSolution(cost, Model.MINIMIZE).getIntVal(cost);
        return new Proof(optimum, model.getSolver().getNodeCount());
    }

    private IntVar start(Model model, int length, Nights nights) {
        if (nights != Nights.HOLES && nights != Nights.MEMBER) {
            return model.intVar(0, days * DAY - length, true);
        }
        int[] allowed = IntStream.of(mornings())
                .flatMap(morning -> IntStream.rangeClosed(morning, morning + SHIFT - length))
                .toArray();
        if (nights == Nights.HOLES) {
            return model.intVar(allowed);
        }
        IntVar start = model.intVar(0, days * DAY - length, false);
        model.member(start, new IntIterableRangeSet(allowed)).post();
        return start;
    }

    private int[] mornings() {
        return IntStream.range(0, days)
                .filter(day -> day % 7 < 5)
                .map(day -> day * DAY)
                .toArray();
    }

    private long[][] nights() {
        int[] mornings = mornings();
        return IntStream.range(0, mornings.length)
                .mapToObj(k -> new long[] {mornings[k] + SHIFT, k + 1 < mornings.length ? mornings[k + 1] : days * DAY})
                .toArray(long[][]::new);
    }
}
