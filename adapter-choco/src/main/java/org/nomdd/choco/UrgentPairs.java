package org.nomdd.choco;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.chocosolver.solver.Model;
import org.chocosolver.solver.constraints.Propagator;
import org.chocosolver.solver.exception.ContradictionException;
import org.chocosolver.solver.search.loop.monitors.IMonitorContradiction;
import org.chocosolver.solver.search.loop.monitors.IMonitorSolution;
import org.chocosolver.solver.search.strategy.Search;
import org.chocosolver.solver.search.strategy.decision.Decision;
import org.chocosolver.solver.search.strategy.strategy.AbstractStrategy;
import org.chocosolver.solver.variables.BoolVar;
import org.chocosolver.solver.variables.IntVar;
import org.chocosolver.solver.variables.Variable;
import org.jspecify.annotations.Nullable;

/**
 * Takes the pair that is long, tight and often in conflict, and orders it as the best schedule does; before there is
 * one, the way that leaves more slack. Whether its tasks run is decided first, likewise.
 */
final class UrgentPairs extends AbstractStrategy<IntVar> implements IMonitorContradiction, IMonitorSolution {
    private static final double DECAY = 0.999;
    private static final int PAIR_ARITY = 3;

    private final OrderedPair[] pairs;
    private final Map<Variable, Integer> pairOf = new HashMap<>();
    private final Map<TaskVariables, Integer> numbers = new HashMap<>();
    private final Map<Variable, Integer> taskOf = new HashMap<>();
    private final int[] firsts;
    private final int[] seconds;
    private final double[] conflicts;
    private final Set<BoolVar> absentFromBest = new HashSet<>();
    private double increment = 1;
    private int @Nullable [] best;

    private UrgentPairs(Model model, List<OrderedPair> pairs) {
        super(model, pairs.stream().map(OrderedPair::firstIsEarlier).toArray(IntVar[]::new));
        this.pairs = pairs.toArray(OrderedPair[]::new);
        firsts = new int[vars.length];
        seconds = new int[vars.length];
        for (int k = 0; k < vars.length; k++) {
            pairOf.put(vars[k], k);
            firsts[k] = number(this.pairs[k].first());
            seconds[k] = number(this.pairs[k].second());
        }
        conflicts = new double[numbers.size()];
        Arrays.fill(conflicts, 1);
    }

    private int number(TaskVariables task) {
        int number = numbers.computeIfAbsent(task, unseen -> numbers.size());
        taskOf.put(Views.sources(task.start()).get(0), number);
        taskOf.put(Views.sources(task.end()).get(0), number);
        return number;
    }

    /** The search, with restarts set up so that it can use what it learns. */
    static AbstractStrategy<IntVar> of(Model model, List<OrderedPair> pairs) {
        UrgentPairs search = new UrgentPairs(model, pairs);
        model.getSolver().plugMonitor(search);
        Restarts.addTo(model);
        return Search.lastConflict(search);
    }

    @Override
    public @Nullable Decision<IntVar> getDecision() {
        int chosen = -1;
        double highest = -1;
        for (int k = 0; k < pairs.length; k++) {
            double urgency = pairs[k].isOpen() ? urgency(k) : -1;
            if (urgency > highest) {
                chosen = k;
                highest = urgency;
            }
        }
        return chosen < 0 ? null : computeDecision(vars[chosen]);
    }

    @Override
    public @Nullable Decision<IntVar> computeDecision(IntVar variable) {
        Integer index = pairOf.get(variable);
        if (index == null || !pairs[index].isOpen()) {
            return null;
        }
        TaskVariables a = pairs[index].first();
        TaskVariables b = pairs[index].second();
        for (BoolVar runs : List.of(a.performed(), b.performed())) {
            if (!runs.isInstantiated() && Views.isPlain(runs)) {
                return makeIntDecision(runs, absentFromBest.contains(runs) ? 0 : 1);
            }
        }
        return makeIntDecision(variable, best != null ? best[index] : slack(a, b) >= slack(b, a) ? 1 : 0);
    }

    private double urgency(int pair) {
        TaskVariables a = pairs[pair].first();
        TaskVariables b = pairs[pair].second();
        double length = Math.sqrt(weight(a) * weight(b));
        double room = 1.0 + Math.max(0, Math.max(slack(a, b), slack(b, a)));
        return (conflicts[firsts[pair]] + conflicts[seconds[pair]]) * length / room;
    }

    private static double weight(TaskVariables task) {
        return 1.0 + Math.max(0, task.duration().getLB());
    }

    private static long slack(TaskVariables before, TaskVariables after) {
        return after.start().getUB() - before.endMin();
    }

    @Override
    public void onContradiction(ContradictionException failure) {
        if (failure.c instanceof Propagator<?> propagator && propagator.getNbVars() <= PAIR_ARITY) {
            for (int k = 0; k < propagator.getNbVars(); k++) {
                blame(taskOf.get(Views.sources(propagator.getVar(k)).get(0)));
            }
        } else {
            // A global constraint or a clause does not say who is to blame, so the last decision takes it.
            Integer last = pairOf.get(decisionPath.getLastDecision().getDecisionVariable());
            if (last != null) {
                blame(firsts[last]);
                blame(seconds[last]);
            }
        }
        increment /= DECAY;
        if (increment > 1e100) {
            Arrays.setAll(conflicts, task -> conflicts[task] / increment);
            increment = 1;
        }
    }

    private void blame(@Nullable Integer task) {
        if (task != null) {
            conflicts[task] += increment;
        }
    }

    @Override
    public void onSolution() {
        best = Arrays.stream(vars).mapToInt(IntVar::getLB).toArray();
        absentFromBest.clear();
        numbers.keySet().stream()
                .map(TaskVariables::performed)
                .filter(runs -> runs.getUB() == 0)
                .forEach(absentFromBest::add);
    }
}
