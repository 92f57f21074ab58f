package org.nomdd.choco;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.chocosolver.sat.Clause;
import org.chocosolver.sat.MiniSat;
import org.chocosolver.solver.Model;
import org.chocosolver.solver.variables.BoolVar;
import org.chocosolver.solver.variables.IntVar;
import org.chocosolver.solver.variables.OptionalTask;
import org.junit.jupiter.api.Test;
import org.nomdd.spi.Explanation;

/** A missing premise loses solutions only now and then, so this looks at the clauses themselves. */
class ReasonsTest {
    private final Model model = Encoding.model(true);
    private final OptionalTask elastic = new OptionalTask(model.intVar(0, 9), model.intVar(1, 4), model.intVar(1, 13));
    private final OptionalTask undecided = new OptionalTask(model.intVar(0, 9), 2);
    private final OptionalTask absent = new OptionalTask(model.intVar(0, 9), 2);
    private final OptionalTask bystander = new OptionalTask(model.intVar(0, 9), 2);
    private final BoolVar[] orders = model.boolVarArray(3);
    private final IntVar cost = model.intVar(0, 50);
    private final Reasons reasons = new Reasons(new Scope(
            model,
            List.of(elastic, undecided, absent, bystander).stream()
                    .map(TaskVariables::of)
                    .toList(),
            List.of(new Order(1, 0, orders[0]), new Order(0, 3, orders[1]), new Order(0, 2, orders[2])),
            Optional.of(cost)));

    private record Premises(List<Integer> named, boolean usesCost) implements Explanation {
        @Override
        public int[] tasks() {
            return named.stream().mapToInt(Integer::intValue).toArray();
        }
    }

    @Test
    void aReasonHoldsTheStateOfTheNamedTasksAndNothingElse() {
        decide(elastic.getPerformed(), true);
        decide(absent.getPerformed(), false);
        decide(bystander.getPerformed(), true);
        decide(orders[0], false);
        decide(orders[1], true);

        assertThat(clause(new Premises(List.of(0, 1, 2), false)))
                .containsExactlyInAnyOrder(IntStream.concat(
                                bounds(
                                        elastic.getStart(),
                                        elastic.getDuration(),
                                        elastic.getEnd(),
                                        undecided.getStart()),
                                IntStream.of(
                                        elastic.getPerformed().getValLit(),
                                        absent.getPerformed().getValLit(),
                                        orders[0].getValLit()))
                        .toArray());
    }

    @Test
    void theCostsUpperBoundIsAPremiseWhenTheExplanationSaysSo() {
        assertThat(clause(new Premises(List.of(1), true)))
                .containsExactlyInAnyOrder(
                        IntStream.concat(bounds(undecided.getStart()), IntStream.of(cost.getMaxLit()))
                                .toArray());
    }

    private void decide(BoolVar variable, boolean value) {
        model.getSolver().getSat().uncheckedEnqueue(variable.getEQLit(value ? 1 : 0));
    }

    private static IntStream bounds(IntVar... variables) {
        return Arrays.stream(variables).flatMapToInt(one -> IntStream.of(one.getMinLit(), one.getMaxLit()));
    }

    /** Choco shows a reason's literals only as a conflict, which it has when told to derive the false literal. */
    private int[] clause(Explanation why) {
        MiniSat sat = model.getSolver().getSat();
        sat.cEnqueue(0, reasons.of(why));
        Clause conflict = sat.confl;
        return IntStream.range(1, conflict.size()).map(conflict::_g).toArray();
    }
}
