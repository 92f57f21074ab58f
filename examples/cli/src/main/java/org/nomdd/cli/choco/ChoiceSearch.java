package org.nomdd.cli.choco;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.chocosolver.solver.Model;
import org.chocosolver.solver.Solver;
import org.chocosolver.solver.constraints.Propagator;
import org.chocosolver.solver.exception.ContradictionException;
import org.chocosolver.solver.search.loop.monitors.IMonitorContradiction;
import org.chocosolver.solver.search.loop.monitors.IMonitorSolution;
import org.chocosolver.solver.search.restart.GeometricalCutoff;
import org.chocosolver.solver.search.restart.Restarter;
import org.chocosolver.solver.search.strategy.Search;
import org.chocosolver.solver.search.strategy.assignments.DecisionOperatorFactory;
import org.chocosolver.solver.search.strategy.decision.Decision;
import org.chocosolver.solver.search.strategy.selectors.values.IntDomainMin;
import org.chocosolver.solver.search.strategy.selectors.variables.InputOrder;
import org.chocosolver.solver.search.strategy.strategy.AbstractStrategy;
import org.chocosolver.solver.variables.IntVar;
import org.chocosolver.solver.variables.Variable;
import org.jspecify.annotations.Nullable;

/**
 * Orders pairs of activities, with the constraint and without it alike. It takes the pair that is long, tight and often
 * in conflict, and orders it as the best schedule does; before there is one, the way that leaves more slack.
 */
final class ChoiceSearch extends AbstractStrategy<IntVar> implements IMonitorContradiction, IMonitorSolution {
    private static final int FIRST_RESTART = 100;
    private static final double RESTART_GROWTH = 1.3;
    private static final double DECAY = 0.999;
    private static final int PAIR_ARITY = 3;

    private final Choice[] choices;
    private final Map<Variable, Integer> choiceOf = new HashMap<>();
    private final Map<Variable, Activity> activityOf = new HashMap<>();
    private final double[] conflicts;
    private double increment = 1;
    private int @Nullable [] best;

    private ChoiceSearch(Model model, List<Activity> activities, List<Choice> choices) {
        super(model, choices.stream().map(Choice::firstIsEarlier).toArray(IntVar[]::new));
        this.choices = choices.toArray(Choice[]::new);
        this.conflicts = new double[activities.size()];
        Arrays.fill(conflicts, 1);
        for (Activity activity : activities) {
            activityOf.put(activity.start(), activity);
            activityOf.put(activity.end(), activity);
        }
        choices.forEach(choice -> choiceOf.put(choice.firstIsEarlier(), choiceOf.size()));
    }

    /** The search, with restarts set up so that it can use what it learns. Null, as Choco allows, without choices. */
    static @Nullable AbstractStrategy<IntVar> of(Model model, List<Activity> activities, List<Choice> choices) {
        if (choices.isEmpty()) {
            return null;
        }
        ChoiceSearch search = new ChoiceSearch(model, activities, choices);
        Solver solver = model.getSolver();
        solver.plugMonitor(search);
        solver.addRestarter(new Restarter(
                new GeometricalCutoff(FIRST_RESTART, RESTART_GROWTH),
                limit -> solver.getFailCount() >= limit,
                Integer.MAX_VALUE,
                false));
        if (!solver.isLCG()) {
            solver.setNoGoodRecordingFromRestarts();
        }
        return Search.lastConflict(search);
    }

    /** Fixes each variable in turn at its least value. */
    static AbstractStrategy<IntVar> leastFirst(Model model, Stream<IntVar> variables) {
        return Search.intVarSearch(
                new InputOrder<>(model),
                new IntDomainMin(),
                DecisionOperatorFactory.makeIntSplit(),
                variables.toArray(IntVar[]::new));
    }

    @Override
    public @Nullable Decision<IntVar> getDecision() {
        int chosen = -1;
        double highest = -1;
        for (int k = 0; k < choices.length; k++) {
            double urgency = vars[k].isInstantiated() ? -1 : urgency(choices[k]);
            if (urgency > highest) {
                chosen = k;
                highest = urgency;
            }
        }
        return chosen < 0 ? null : computeDecision(vars[chosen]);
    }

    @Override
    public @Nullable Decision<IntVar> computeDecision(IntVar variable) {
        Integer index = choiceOf.get(variable);
        if (index == null || variable.isInstantiated()) {
            return null;
        }
        Activity a = choices[index].first();
        Activity b = choices[index].second();
        return makeIntDecision(variable, best != null ? best[index] : slack(a, b) >= slack(b, a) ? 1 : 0);
    }

    private double urgency(Choice choice) {
        Activity a = choice.first();
        Activity b = choice.second();
        double length =
                Math.sqrt((1.0 + a.duration().getLB()) * (1.0 + b.duration().getLB()));
        double room = 1.0 + Math.max(0, Math.max(slack(a, b), slack(b, a)));
        return (conflicts[a.index()] + conflicts[b.index()]) * length / room;
    }

    private static int slack(Activity before, Activity after) {
        return after.start().getUB() - before.end().getLB();
    }

    @Override
    public void onContradiction(ContradictionException failure) {
        if (failure.c instanceof Propagator<?> propagator && propagator.getNbVars() <= PAIR_ARITY) {
            for (int k = 0; k < propagator.getNbVars(); k++) {
                blame(activityOf.get(propagator.getVar(k)));
            }
        } else {
            // A global constraint or a clause does not say who is to blame, so the last decision takes it.
            Integer last = choiceOf.get(decisionPath.getLastDecision().getDecisionVariable());
            if (last != null) {
                blame(choices[last].first());
                blame(choices[last].second());
            }
        }
        increment /= DECAY;
        if (increment > 1e100) {
            Arrays.setAll(conflicts, activity -> conflicts[activity] / increment);
            increment = 1;
        }
    }

    private void blame(@Nullable Activity activity) {
        if (activity != null) {
            conflicts[activity.index()] += increment;
        }
    }

    @Override
    public void onSolution() {
        best = Arrays.stream(vars).mapToInt(IntVar::getValue).toArray();
    }
}
