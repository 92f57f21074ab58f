package org.nomdd.benchmarks;

import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.chocosolver.solver.Solver;
import org.chocosolver.solver.exception.ContradictionException;
import org.chocosolver.solver.search.limits.FailCounter;
import org.chocosolver.solver.search.loop.lns.neighbors.IntNeighbor;
import org.chocosolver.solver.search.strategy.Search;
import org.chocosolver.solver.search.strategy.assignments.DecisionOperatorFactory;
import org.chocosolver.solver.search.strategy.selectors.values.IntDomainMiddle;
import org.chocosolver.solver.search.strategy.selectors.variables.AntiFirstFail;
import org.chocosolver.solver.variables.IntVar;
import org.chocosolver.solver.variables.Task;
import org.nomdd.choco.PairSearch;
import org.nomdd.choco.PairSearch.Pair;

/** Searches for a model with a Boolean for each pair and a variable for each task's cost. */
enum PlainSearch {
    /** The job shops' search, with clause learning. */
    PAIRS,
    /**
     * Halves the widest range of a task's cost, lower half first, with clause learning and restarts. Under {@code -ea}
     * it can trip an assertion in Choco's own lazy literals.
     */
    COSTS,
    /** The same branching in large neighbourhoods: a few tasks move, and the others keep their order. */
    LNS;

    private static final int FAILURES = 100;

    boolean learns() {
        return this != LNS;
    }

    /** {@code rest} fixes what the pairs and the costs leave open. */
    void install(Solver solver, List<Pair> pairs, IntVar[] costs, IntVar[] rest) {
        if (this == PAIRS) {
            solver.setSearch(PairSearch.over(pairs), Search.inputOrderLBSearch(rest));
            return;
        }
        IntVar[] orders = pairs.stream().map(Pair::firstIsEarlier).toArray(IntVar[]::new);
        solver.setSearch(
                Search.lastConflict(Search.intVarSearch(
                        new AntiFirstFail(solver.getModel()),
                        new IntDomainMiddle(true),
                        DecisionOperatorFactory.makeIntSplit(),
                        costs)),
                Search.domOverWDegSearch(orders),
                Search.inputOrderLBSearch(rest));
        FailCounter failures = new FailCounter(solver.getModel(), FAILURES);
        if (this == COSTS) {
            solver.setLubyRestart(FAILURES, failures, Integer.MAX_VALUE);
        } else {
            solver.setLNS(new FewTasks(pairs, orders), failures);
        }
    }

    private static final class FewTasks extends IntNeighbor {
        private final Random random = new Random(0);
        private final List<Pair> pairs;

        FewTasks(List<Pair> pairs, IntVar[] orders) {
            super(orders);
            this.pairs = pairs;
        }

        @Override
        public void fixSomeVariables() throws ContradictionException {
            Set<Task> free = Collections.newSetFromMap(new IdentityHashMap<>());
            for (int count = random.nextInt(1, 4); count > 0; count--) {
                Pair drawn = pairs.get(random.nextInt(pairs.size()));
                Collections.addAll(free, drawn.first(), drawn.second());
            }
            for (int k = 0; k < pairs.size(); k++) {
                if (!free.contains(pairs.get(k).first())
                        && !free.contains(pairs.get(k).second())) {
                    freeze(k);
                }
            }
        }
    }
}
