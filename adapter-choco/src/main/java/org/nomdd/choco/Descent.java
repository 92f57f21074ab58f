package org.nomdd.choco;

import org.chocosolver.solver.Model;
import org.chocosolver.solver.ResolutionPolicy;
import org.chocosolver.solver.search.loop.monitors.IMonitorRestart;
import org.chocosolver.solver.search.loop.monitors.IMonitorSolution;
import org.chocosolver.solver.search.strategy.assignments.DecisionOperatorFactory;
import org.chocosolver.solver.search.strategy.decision.Decision;
import org.chocosolver.solver.search.strategy.strategy.AbstractStrategy;
import org.chocosolver.solver.variables.IntVar;
import org.jspecify.annotations.Nullable;

/**
 * Opens each restart by asking for a schedule that is better by a stride, not by one unit. It is an ordinary decision,
 * so the search stays complete. The stride halves after each restart that found nothing.
 */
final class Descent extends AbstractStrategy<IntVar> implements IMonitorRestart, IMonitorSolution {
    private static final double FIRST_STRIDE = 0.06;

    private final Model shop;
    private double stride = FIRST_STRIDE;
    private boolean asked;
    private boolean solved;

    private Descent(Model model) {
        super(model, new IntVar[0]);
        this.shop = model;
    }

    /** The strategy, which acts only while the model minimises an integer by plain depth-first search. */
    static Descent on(Model model) {
        Descent descent = new Descent(model);
        model.getSolver().plugMonitor(descent);
        return descent;
    }

    @Override
    public @Nullable Decision<IntVar> getDecision() {
        if (shop.getResolutionPolicy() != ResolutionPolicy.MINIMIZE
                || !(shop.getObjective() instanceof IntVar objective)
                || Views.isOpaque(objective)
                || !Restarts.isDepthFirst(shop.getSolver())) {
            return null;
        }
        long goal = objective.getUB() - (long) Math.abs(stride * objective.getUB());
        if (asked || goal == objective.getUB() || goal < objective.getLB()) {
            return null;
        }
        asked = true;
        return decisionPath.makeIntDecision(objective, DecisionOperatorFactory.makeIntSplit(), (int) goal);
    }

    @Override
    public void onSolution() {
        solved = true;
    }

    @Override
    public void afterRestart() {
        stride /= solved ? 1 : 2;
        asked = false;
        solved = false;
    }
}
