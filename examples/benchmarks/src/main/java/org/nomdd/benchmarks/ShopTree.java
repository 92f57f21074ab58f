package org.nomdd.benchmarks;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.chocosolver.solver.Cause;
import org.chocosolver.solver.Model;
import org.chocosolver.solver.SettingsBuilder;
import org.chocosolver.solver.Solver;
import org.chocosolver.solver.exception.ContradictionException;
import org.chocosolver.solver.search.loop.monitors.IMonitorDownBranch;
import org.chocosolver.solver.search.strategy.decision.Decision;
import org.chocosolver.solver.variables.BoolVar;
import org.chocosolver.solver.variables.Task;
import org.chocosolver.solver.variables.Variable;
import org.nomdd.choco.ChocoShop;
import org.nomdd.choco.NoOverlap;
import org.nomdd.model.Filter;
import org.nomdd.model.Objective;
import org.nomdd.model.Options;
import org.nomdd.model.Shop;

/** A search of a job shop's pairs under the classic rules, recorded so that filters can be timed on one tree. */
final class ShopTree {
    private final Shop shop;
    private final long firstMakespan;
    private final List<Branch> branches = new ArrayList<>();

    /** A decision on one pair, so many decisions below the root, with the makespan that was then to be reached. */
    private record Branch(int depth, int choice, int value, int makespan) {}

    /** The plain model, and its Booleans in an order that is the same each time. */
    private record Posted(ChocoShop shop, List<BoolVar> choices) {}

    private ShopTree(Shop shop) {
        this.shop = shop;
        AtomicLong first = new AtomicLong(-1);
        org.nomdd.Solver.of(shop, Objective.makespan())
                .withListener(found -> found.objective().ifPresent(cost -> first.compareAndSet(-1, cost)))
                .withCancellation(() -> first.get() >= 0)
                .solve();
        firstMakespan = first.get();
    }

    /** Searches until the shop is solved or the tree has {@code nodeLimit} nodes. */
    static ShopTree record(Shop shop, int nodeLimit) {
        ShopTree tree = new ShopTree(shop);
        Posted recorded = tree.post(Options.defaults().withFilter(Filter.CLASSIC));
        Map<Variable, Integer> indices = new HashMap<>();
        recorded.choices().forEach(choice -> indices.put(choice, indices.size()));
        Solver solver = recorded.shop().cost().getModel().getSolver();
        solver.setSearch(recorded.shop().search());
        solver.plugMonitor(new IMonitorDownBranch() {
            @Override
            public void beforeDownBranch(boolean left) {
                Decision<?> decision = solver.getDecisionPath().getLastDecision();
                Integer choice = indices.get(decision.getDecisionVariable());
                if (choice != null && tree.nodes() < nodeLimit) {
                    int value = (Integer) decision.getDecisionValue();
                    int makespan = solver.getSolutionCount() == 0
                            ? Integer.MAX_VALUE
                            : solver.getBestSolutionValue().intValue() - 1;
                    tree.branches.add(new Branch(decision.getPosition(), choice, left ? value : 1 - value, makespan));
                }
            }
        });
        solver.findOptimalSolution(recorded.shop().cost(), Model.MINIMIZE, () -> tree.nodes() >= nodeLimit);
        return tree;
    }

    /** The plain model's pairs make the tree, whatever the constraints on the machines do. */
    private Posted post(Options options) {
        Model model = new Model(SettingsBuilder.prod().build());
        ChocoShop posted = ChocoShop.builder(model, shop, Objective.makespan())
                .horizon(firstMakespan)
                .plain()
                .post();
        List<BoolVar> choices = List.of(model.retrieveBoolVars());
        for (Shop.Machine machine : shop.machines()) {
            Task[] tasks = machine.modes().stream()
                    .map(mode -> new Task(
                            posted.start(mode.task()),
                            Math.toIntExact(mode.work().duration())))
                    .toArray(Task[]::new);
            NoOverlap.builder(model, tasks).options(options).build().post();
        }
        return new Posted(posted, choices);
    }

    /** The number of recorded nodes. */
    int nodes() {
        return branches.size();
    }

    /**
     * Builds the model with these options and takes the recorded decisions again, skipping those below a failure.
     *
     * @return the number of nodes visited
     */
    int replay(Options options) {
        Posted replayed = post(options);
        Model model = replayed.shop().cost().getModel();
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
    private static boolean take(Posted replayed, List<Branch> decisions) {
        Solver solver = replayed.shop().cost().getModel().getSolver();
        try {
            for (Branch branch : decisions) {
                replayed.shop().cost().updateUpperBound(branch.makespan(), Cause.Null);
                replayed.choices().get(branch.choice()).instantiateTo(branch.value(), Cause.Null);
            }
            solver.propagate();
            return true;
        } catch (ContradictionException failure) {
            solver.getEngine().flush();
            return false;
        }
    }
}
