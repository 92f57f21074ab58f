package org.nomdd.choco;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.chocosolver.solver.Model;
import org.chocosolver.solver.variables.IntVar;
import org.nomdd.shop.CostRange;

/** A weighted sum of variables, which the cost must reach. Their domains are cut short where Choco needs that. */
final class CostTerms {
    private final Model model;
    private final List<IntVar> terms = new ArrayList<>();
    private final List<Integer> weights = new ArrayList<>();
    private CostRange sum = CostRange.ZERO;

    /** Of the terms that were cut short, the greatest weighted least value, which is at most 0. */
    private double leastOfCut = Double.NEGATIVE_INFINITY;

    CostTerms(Model model) {
        this.model = model;
    }

    /** A new term. One of weight 0 is just a variable. */
    IntVar add(CostRange range, long weight) {
        int min = Ints.checked((long) range.min(), "the lower bound on the cost");
        IntVar term = model.intVar(model.generateName("cost"), min, (int) Math.min(range.max(), Ints.LIMIT), true);
        if (weight != 0) {
            terms.add(term);
            weights.add(Ints.checked(weight, "a weight in the cost"));
            sum = weight > 0 ? sum.plus(weight, range) : sum.plus(-weight, new CostRange(-range.max(), -range.min()));
            if (range.max() > Ints.LIMIT) {
                leastOfCut = Math.max(leastOfCut, (double) weight * Math.min(0, min));
            }
        }
        return term;
    }

    /** Posts the sum, and returns a variable that is at least that. */
    IntVar post() {
        if (weights.equals(List.of(1))) {
            return terms.remove(0);
        }
        IntVar total = add(sum, 0);
        if (!terms.isEmpty()) {
            int[] coefficients = weights.stream().mapToInt(Integer::intValue).toArray();
            model.scalar(terms.toArray(IntVar[]::new), coefficients, "<=", total)
                    .post();
        }
        return total;
    }

    /** The cost up to which every schedule fits: with a term beyond the limit, it is over limit + the others' least. */
    OptionalLong cap() {
        return sum.max() <= Ints.LIMIT
                ? OptionalLong.empty()
                : OptionalLong.of(Ints.LIMIT + (long) Math.min(0, sum.min() - leastOfCut));
    }

    /** The terms, without the total. */
    Stream<IntVar> variables() {
        return terms.stream();
    }
}
