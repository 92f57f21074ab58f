package org.nomdd.benchmarks;

import com.google.ortools.sat.CircuitConstraint;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CumulativeConstraint;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.IntervalVar;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.LinearExprBuilder;
import com.google.ortools.sat.Literal;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.nomdd.NoMdd;
import org.nomdd.model.Breaks;
import org.nomdd.model.Cost;
import org.nomdd.model.Mode;
import org.nomdd.model.Objective;
import org.nomdd.model.Setups;
import org.nomdd.model.Shop;
import org.nomdd.model.Task;

/**
 * A plant as people write it for CP-SAT: optional intervals for alternatives, a circuit for each machine's setups,
 * fixed intervals for its breaks, and a cumulative for each resource. Its cost is the makespan or weighted tardiness.
 */
final class PlantModel {
    final CpModel model = new CpModel();

    private final Shop shop;
    private final long horizon;
    private final List<IntervalVar> tasks = new ArrayList<>();
    private final IdentityHashMap<Mode, IntervalVar> intervals = new IdentityHashMap<>();
    private final IdentityHashMap<Mode, Literal> chosen = new IdentityHashMap<>();

    PlantModel(Shop shop, Objective objective) {
        this.shop = shop;
        horizon = NoMdd.horizon(shop, objective);
        IntStream.range(0, shop.tasks().size()).forEach(this::addTask);
        shop.lags()
                .forEach(lag -> model.addLessOrEqual(
                        end(lag.before()), tasks.get(lag.after()).getStartExpr()));
        shop.machines().forEach(this::addMachine);
        for (Shop.Resource resource : shop.resources()) {
            CumulativeConstraint load = model.addCumulative(resource.capacity());
            resource.uses().forEach(use -> load.addDemand(tasks.get(use.task()), use.amount()));
        }
        minimise(objective);
    }

    /** At most so many jobs have begun and not yet ended. */
    PlantModel withJobsInProgress(int most) {
        CumulativeConstraint inProgress = model.addCumulative(most);
        for (Shop.Job job : shop.jobs()) {
            LinearExpr begin = tasks.get(job.tasks().get(0)).getStartExpr();
            inProgress.addDemand(model.newIntervalVar(begin, model.newIntVar(0, horizon, ""), end(job), ""), 1);
        }
        return this;
    }

    private LinearExpr end(int task) {
        return tasks.get(task).getEndExpr();
    }

    private LinearExpr end(Shop.Job job) {
        return end(job.tasks().get(job.tasks().size() - 1));
    }

    private void addTask(int index) {
        Task task = shop.tasks().get(index);
        List<Mode> modes = shop.modes(index);
        IntVar start = model.newIntVar(task.release(), horizon, "");
        IntVar size = model.newIntVar(task.duration(), task.maxDuration(), "");
        tasks.add(model.newIntervalVar(start, size, model.newIntVar(0, horizon, ""), task.name()));
        if (modes.size() == 1) {
            chosen.put(modes.get(0), model.trueLiteral());
            intervals.put(modes.get(0), tasks.get(index));
            return;
        }
        for (Mode mode : modes) {
            Literal here = model.newBoolVar("");
            chosen.put(mode, here);
            intervals.put(
                    mode,
                    model.newOptionalFixedSizeIntervalVar(start, mode.work().duration(), here, ""));
            model.addEquality(size, mode.work().duration()).onlyEnforceIf(here);
        }
        model.addExactlyOne(modes.stream().map(chosen::get).toList());
    }

    private void addMachine(Shop.Machine machine) {
        List<IntervalVar> held =
                new ArrayList<>(machine.modes().stream().map(intervals::get).toList());
        Breaks breaks = machine.breaks();
        for (int k = 0; k < breaks.size(); k++) {
            held.add(model.newFixedInterval(breaks.start(k), breaks.end(k) - breaks.start(k), ""));
        }
        model.addNoOverlap(held);
        machine.setups().ifPresent(setups -> addCircuit(machine.modes(), setups));
    }

    private void addCircuit(List<Mode> modes, Setups setups) {
        CircuitConstraint circuit = model.addCircuit();
        circuit.addArc(0, 0, model.newBoolVar(""));
        for (int i = 0; i < modes.size(); i++) {
            circuit.addArc(0, i + 1, model.newBoolVar(""));
            circuit.addArc(i + 1, 0, model.newBoolVar(""));
            circuit.addArc(
                    i + 1,
                    i + 1,
                    Objects.requireNonNull(chosen.get(modes.get(i))).not());
            for (int j = 0; j < modes.size(); j++) {
                if (i != j) {
                    Literal next = model.newBoolVar("");
                    circuit.addArc(i + 1, j + 1, next);
                    model.addLessOrEqual(
                                    LinearExpr.affine(end(modes.get(i).task()), 1, setups.between(i, j)),
                                    tasks.get(modes.get(j).task()).getStartExpr())
                            .onlyEnforceIf(next);
                }
            }
        }
    }

    private void minimise(Objective objective) {
        LinearExprBuilder sum = LinearExpr.newBuilder();
        if (objective.makespanWeight() > 0) {
            IntVar makespan = model.newIntVar(0, horizon, "makespan");
            model.addMaxEquality(
                    makespan, tasks.stream().map(IntervalVar::getEndExpr).toList());
            sum.add(makespan);
        }
        for (int task = 0; task < objective.costs().size(); task++) {
            addTardiness(sum, end(task), objective.costs().get(task));
        }
        for (int job = 0; job < objective.jobCosts().size(); job++) {
            addTardiness(sum, end(shop.jobs().get(job)), objective.jobCosts().get(job));
        }
        model.minimize(sum);
    }

    private void addTardiness(LinearExprBuilder sum, LinearExpr end, Cost cost) {
        long due = cost.breakpoints().get(cost.breakpoints().size() - 1);
        if (cost.slopeAfter(due) > 0) {
            IntVar tardiness = model.newIntVar(0, horizon, "");
            model.addMaxEquality(tardiness, List.of(LinearExpr.constant(0), LinearExpr.affine(end, 1, -due)));
            sum.addTerm(tardiness, cost.slopeAfter(due));
        }
    }
}
