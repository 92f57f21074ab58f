package org.nomdd.cli.choco;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chocosolver.solver.Model;
import org.chocosolver.solver.variables.BoolVar;
import org.chocosolver.solver.variables.IntVar;
import org.nomdd.model.Cost;
import org.nomdd.model.Range;
import org.nomdd.model.Setups;

/** The cost as a weighted sum in Choco's own constraints. Each term is bounded from below only. */
final class CostTerms {
    private final Model model;
    private final List<IntVar> terms = new ArrayList<>();
    private final List<Integer> weights = new ArrayList<>();

    CostTerms(Model model) {
        this.model = model;
    }

    /** A new term. */
    IntVar add(Range range, long weight) {
        String what = "a term of the cost";
        return add(model.intVar(Ints.checked(range.min(), what), Ints.checked(range.max(), what), true), weight);
    }

    private IntVar add(IntVar term, long weight) {
        terms.add(term);
        weights.add(Ints.checked(weight, "a weight in the cost"));
        return term;
    }

    void addAbsence(Activity activity, long value) {
        if (value > 0 && activity.isOptional()) {
            model.impXrelC(
                    add(new Range(0, 1), value), ">=", 1, activity.present().not());
        }
    }

    /** The least value of the cost, plus a term for each linear piece on the way from there to the activity's end. */
    void addEndCost(Activity activity, Cost cost) {
        long[] times = CostRange.corners(cost, activity);
        int cheapest = IntStream.range(0, times.length)
                .boxed()
                .min(Comparator.comparingLong(k -> cost.at(times[k])))
                .orElseThrow();
        long least = cost.at(times[cheapest]);
        if (least != 0) {
            model.arithm(add(new Range(0, 1), least), "=", activity.present()).post();
        }
        for (int k = 0; k + 1 < times.length; k++) {
            long slope = cost.slopeAfter(times[k]);
            Range piece = new Range(times[k], times[k + 1]);
            if (k < cheapest) {
                addPiece(model.neg(activity.end()), new Range(-piece.max(), -piece.min()), -slope, activity.present());
            } else {
                addPiece(activity.end(), piece, slope, activity.present());
            }
        }
    }

    /** Adds {@code slope * min(time - piece.min, piece.max - piece.min)}, where that is positive. */
    private void addPiece(IntVar time, Range piece, long slope, BoolVar present) {
        if (slope < 0) {
            throw new IllegalArgumentException(
                    "Choco's plain model needs costs that first fall and then rise; drop --no-mdd");
        }
        if (slope == 0) {
            return;
        }
        IntVar covered = add(new Range(0, piece.max() - piece.min()), slope);
        BoolVar inside = present;
        if (piece.max() < time.getUB()) {
            BoolVar partly = model.boolVar();
            model.reifyXltC(covered, covered.getUB(), partly);
            inside = model.boolVar();
            model.min(inside, new BoolVar[] {present, partly}).post();
        }
        model.impXrelYC(time, "<=", covered, (int) piece.min(), inside);
    }

    /** The last successor is that of the machine's own state. */
    void addSetups(IntVar[] successors, Setups setups, long weight) {
        int idle = successors.length - 1;
        for (int from = 0; from <= idle; from++) {
            int[] prices = new int[idle + 1];
            for (int to = 0; to <= idle; to++) {
                if (to != from && successors[from].contains(to)) {
                    long price = from == idle
                            ? setups.fromStart(to)
                            : to == idle ? setups.toEnd(from) : setups.between(from, to);
                    prices[to] = Ints.checked(price, "a setup");
                }
            }
            IntVar term = add(new Range(0, IntStream.of(prices).max().orElse(0)), weight);
            model.element(term, prices, successors[from]).post();
        }
    }

    /** Without a term that counts, the cost is the makespan itself or a constant. */
    void postAtMost(IntVar cost) {
        if (weights.stream().anyMatch(weight -> weight != 0)) {
            int[] coefficients = weights.stream().mapToInt(Integer::intValue).toArray();
            model.scalar(terms.toArray(IntVar[]::new), coefficients, "<=", cost).post();
        }
    }

    Stream<IntVar> variables() {
        return terms.stream();
    }
}
