package org.nomdd.cli.choco;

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

    private final IntVar objective;
    private double stride = FIRST_STRIDE;
    private boolean asked;
    private boolean solved;

    private Descent(IntVar objective) {
        super(objective.getModel(), objective);
        this.objective = objective;
    }

    /** The strategy for a positive objective that is minimised. */
    static Descent on(IntVar objective) {
        Descent descent = new Descent(objective);
        objective.getModel().getSolver().plugMonitor(descent);
        return descent;
    }

    @Override
    public @Nullable Decision<IntVar> getDecision() {
        int goal = objective.getUB() - (int) (stride * objective.getUB());
        if (asked || goal == objective.getUB() || goal < objective.getLB()) {
            return null;
        }
        asked = true;
        return decisionPath.makeIntDecision(objective, DecisionOperatorFactory.makeIntSplit(), goal);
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
