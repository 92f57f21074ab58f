package org.nomdd.cli.choco;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import org.chocosolver.solver.Cause;
import org.chocosolver.solver.Model;
import org.chocosolver.solver.Solver;
import org.chocosolver.solver.exception.ContradictionException;
import org.chocosolver.solver.search.loop.monitors.IMonitorDownBranch;
import org.chocosolver.solver.search.strategy.decision.Decision;
import org.chocosolver.solver.variables.Variable;
import org.nomdd.cli.instance.Shop;
import org.nomdd.model.Filter;
import org.nomdd.model.Options;

/** A search of a job shop's pairs under the classic rules, recorded so that filters can be timed on one tree. */
public final class ShopTree {
    private final Shop shop;
    private final List<Branch> branches = new ArrayList<>();

    /** A decision on one pair, so many decisions below the root, with the makespan that was then to be reached. */
    private record Branch(int depth, int choice, int value, int makespan) {}

    private ShopTree(Shop shop) {
        this.shop = shop;
    }

    /** Searches until the shop is solved or the tree has {@code nodeLimit} nodes. */
    public static ShopTree record(Shop shop, int nodeLimit) {
        ShopModel recorded = withOwnPairs(shop);
        recorded.postNoOverlaps(Options.defaults().withFilter(Filter.CLASSIC));
        recorded.setPlainSearch();
        Map<Variable, Integer> indices = new HashMap<>();
        recorded.choices().forEach(choice -> indices.put(choice.firstIsEarlier(), indices.size()));
        ShopTree tree = new ShopTree(shop);
        Solver solver = recorded.objective().getModel().getSolver();
        solver.plugMonitor(new IMonitorDownBranch() {
            @Override
            public void beforeDownBranch(boolean left) {
                Decision<?> decision = solver.getDecisionPath().getLastDecision();
                Integer choice = indices.get(decision.getDecisionVariable());
                if (choice != null && tree.nodes() < nodeLimit) {
                    int value = (Integer) decision.getDecisionValue();
                    int makespan = solver.getSolutionCount() == 0
                            ? Ints.LIMIT
                            : solver.getBestSolutionValue().intValue() - 1;
                    tree.branches.add(new Branch(decision.getPosition(), choice, left ? value : 1 - value, makespan));
                }
            }
        });
        solver.findOptimalSolution(recorded.objective(), Model.MINIMIZE, () -> tree.nodes() >= nodeLimit);
        return tree;
    }

    private static ShopModel withOwnPairs(Shop shop) {
        ShopModel model = new ShopModel(shop, OptionalLong.of(shop.cost(Dispatching.schedule(shop))), false);
        model.postPlainMachines();
        return model;
    }

    /** The number of recorded nodes. */
    public int nodes() {
        return branches.size();
    }

    /**
     * Builds the model with these options and takes the recorded decisions again, skipping those below a failure.
     *
     * @return the number of nodes visited
     */
    public int replay(Options options) {
        ShopModel replayed = withOwnPairs(shop);
        replayed.postNoOverlaps(options);
        Model model = replayed.objective().getModel();
        int failedDepth = take(replayed, List.of()) ? Integer.MAX_VALUE : 0;
        int visited = 0;
        for (Branch branch : branches) {
            if (branch.depth() <= failedDepth) {
                model.getEnvironment().worldPopUntil(branch.depth() - 1);
                model.getEnvironment().worldPush();
                failedDepth = take(replayed, List.of(branch)) ? Integer.MAX_VALUE : branch.depth();
                visited++;
            }
        }
        return visited;
    }

    /** Takes the decisions and propagates. False on failure. */
    private static boolean take(ShopModel replayed, List<Branch> decisions) {
        Solver solver = replayed.objective().getModel().getSolver();
        try {
            for (Branch branch : decisions) {
                replayed.objective().updateUpperBound(branch.makespan(), Cause.Null);
                replayed.choices().get(branch.choice()).firstIsEarlier().instantiateTo(branch.value(), Cause.Null);
            }
            solver.propagate();
            return true;
        } catch (ContradictionException failure) {
            solver.getEngine().flush();
            return false;
        }
    }
}
