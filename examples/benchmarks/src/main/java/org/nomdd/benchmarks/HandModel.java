package org.nomdd.benchmarks;

import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.IntervalVar;
import com.google.ortools.sat.LinearArgument;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.LinearExprBuilder;
import com.google.ortools.sat.Literal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** A CP-SAT model of a shop as people write one, with nothing of nomdd in it. */
final class HandModel {
    final CpModel model = new CpModel();

    private final long horizon;
    private final Map<Integer, List<IntervalVar>> machines = new TreeMap<>();
    private final Map<Integer, LinearExprBuilder> loads = new TreeMap<>();
    private final List<LinearArgument> ends = new ArrayList<>();
    private final LinearExprBuilder costs = LinearExpr.newBuilder();

    HandModel(long horizon) {
        this.horizon = horizon;
    }

    /** A task that holds all these machines. */
    IntervalVar task(long release, long duration, int... held) {
        IntervalVar task = model.newIntervalVar(
                model.newIntVar(release, horizon, ""),
                LinearExpr.constant(duration),
                model.newIntVar(0, horizon, ""),
                "");
        for (int machine : held) {
            on(machine).add(task);
        }
        ends.add(task.getEndExpr());
        return task;
    }

    /** A task on one of several machines, each with its duration. */
    IntervalVar choice(Map<Integer, Long> durations) {
        if (durations.size() == 1) {
            var only = durations.entrySet().iterator().next();
            return task(0, only.getValue(), only.getKey());
        }
        var range = durations.values().stream().mapToLong(Long::longValue).summaryStatistics();
        IntVar start = model.newIntVar(0, horizon, "");
        IntVar size = model.newIntVar(range.getMin(), range.getMax(), "");
        IntVar end = model.newIntVar(0, horizon, "");
        List<Literal> chosen = new ArrayList<>();
        durations.forEach((machine, duration) -> {
            Literal here = model.newBoolVar("");
            chosen.add(here);
            on(machine).add(model.newOptionalFixedSizeIntervalVar(start, duration, here, ""));
            loads.computeIfAbsent(machine, unused -> LinearExpr.newBuilder()).addTerm(here, duration);
            model.addEquality(size, duration).onlyEnforceIf(here);
        });
        model.addExactlyOne(chosen);
        ends.add(end);
        return model.newIntervalVar(start, size, end, "");
    }

    private List<IntervalVar> on(int machine) {
        return machines.computeIfAbsent(machine, unused -> new ArrayList<>());
    }

    void lag(IntervalVar before, IntervalVar after, long min, long max) {
        LinearExpr gap = LinearExpr.weightedSum(
                new LinearArgument[] {after.getStartExpr(), before.getEndExpr()}, new long[] {1, -1});
        model.addLinearConstraint(gap, min, Math.min(max, horizon));
    }

    void chargeTardiness(IntervalVar task, long due, long weight) {
        IntVar tardiness = model.newIntVar(0, horizon, "");
        model.addMaxEquality(tardiness, List.of(LinearExpr.constant(0), LinearExpr.affine(task.getEndExpr(), 1, -due)));
        costs.addTerm(tardiness, weight);
    }

    void chargeIfLate(IntervalVar task, long due) {
        Literal late = model.newBoolVar("");
        model.addLessOrEqual(task.getEndExpr(), due).onlyEnforceIf(late.not());
        costs.add(late);
    }

    void chargeUnlessDone(long duration, long due, int machine) {
        Literal done = model.newBoolVar("");
        on(machine)
                .add(model.newOptionalFixedSizeIntervalVar(model.newIntVar(0, due - duration, ""), duration, done, ""));
        costs.add(done.not());
    }

    CpModel withLeastMakespan() {
        chargeMakespan();
        return withLeastCharges();
    }

    CpModel withLeastMakespanAndLoads() {
        IntVar makespan = chargeMakespan();
        loads.values().forEach(load -> model.addLessOrEqual(load, makespan));
        return withLeastCharges();
    }

    private IntVar chargeMakespan() {
        IntVar makespan = model.newIntVar(0, horizon, "makespan");
        model.addMaxEquality(makespan, ends);
        costs.add(makespan);
        return makespan;
    }

    CpModel withLeastCharges() {
        machines.values().forEach(model::addNoOverlap);
        model.minimize(costs);
        return model;
    }
}
