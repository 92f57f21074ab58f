package org.nomdd.ortools.read;

import java.util.List;
import java.util.Optional;
import org.nomdd.Solver;
import org.nomdd.model.Mode;
import org.nomdd.model.Schedule;
import org.nomdd.network.Disjunctive;
import org.nomdd.network.Domains;
import org.nomdd.network.Linear;
import org.nomdd.shop.Formulation;

/**
 * In every solution of the model, the machines' schedules solve the shop, and {@code cost} is at least their cost.
 *
 * @param cost an expression of the model
 * @param machines the no-overlaps that the shop stands for
 * @param origins how its modes and their tasks correspond
 * @param formulation a relaxation of that part of the model
 * @param isDeclared whether the user gave the shop, and so knows its indices
 */
public record ShopGoal(
        Linear cost, List<Disjunctive> machines, Origins origins, Formulation formulation, boolean isDeclared)
        implements Goal {

    /** A shop that the user gave, with a no-overlap for each of the formulation's machines. */
    public static ShopGoal declared(Linear cost, List<Disjunctive> machines, Formulation formulation) {
        Origins origins = new Origins();
        for (int machine = 0; machine < machines.size(); machine++) {
            for (Mode mode : formulation.machines.get(machine).modes()) {
                origins.add(mode.task(), mode.index(), machines.get(machine), mode.position());
            }
        }
        return new ShopGoal(cost, machines, origins, formulation, true);
    }

    @Override
    public Solver solver(Domains domains) {
        return Solver.of(formulation.shop, formulation.objective);
    }

    @Override
    public List<Schedule> split(Schedule schedule) {
        return origins.split(formulation.shop, schedule, machines);
    }

    @Override
    public Optional<Schedule> join(List<Schedule> byMachine) {
        return origins.join(formulation.shop, byMachine, machines);
    }

    /** Whether it has a makespan, a greatest lateness or a greatest tardiness. */
    public boolean hasMaximum() {
        return formulation.objective.makespanWeight() > 0
                || !formulation.objective.dueDates().isEmpty();
    }
}
