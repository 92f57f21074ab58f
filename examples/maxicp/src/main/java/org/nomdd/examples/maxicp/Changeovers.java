package org.nomdd.examples.maxicp;

import java.util.Arrays;
import java.util.stream.Stream;
import org.maxicp.ModelDispatcher;
import org.maxicp.modeling.Factory;
import org.maxicp.modeling.IntVar;
import org.maxicp.modeling.IntervalVar;
import org.maxicp.modeling.algebra.integer.IntExpression;
import org.maxicp.search.DFSearch;
import org.maxicp.search.Searches;
import org.nomdd.maxicp.SymbolicNoOverlapMdd;
import org.nomdd.model.Objective;
import org.nomdd.model.Setups;

/** MaxiCP's modelling layer: paints two white and two black batches, where going back to white takes long. */
public final class Changeovers {
    private Changeovers() {}

    public static void main(String[] args) {
        int[] durations = {3, 2, 4, 2};
        int[] colours = {1, 0, 1, 0};
        long[][] cleaning = {{0, 1}, {6, 0}};

        ModelDispatcher model = Factory.makeModelDispatcher();
        IntervalVar[] batches = model.intervalVarArray(4, i -> model.intervalVar(0, 30, durations[i], true));
        IntVar makespan = model.intVar(0, 30);
        model.add(SymbolicNoOverlapMdd.builder(batches)
                .setups(Setups.byFamily(colours, cleaning))
                .cost(Objective.makespan(), makespan)
                .build());

        IntExpression[] decisions = Stream.concat(Arrays.stream(batches).map(Factory::start), Stream.of(makespan))
                .toArray(IntExpression[]::new);
        model.runCP(cp -> {
            DFSearch search = cp.dfSearch(Searches.staticOrderBinary(decisions));
            search.onSolution(() -> System.out.println("makespan " + makespan.min() + ", starts "
                    + Arrays.stream(batches).map(IntervalVar::startMin).toList()));
            search.optimize(Factory.minimize(makespan));
        });
    }
}
