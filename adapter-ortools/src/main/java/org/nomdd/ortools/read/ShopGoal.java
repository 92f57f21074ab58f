package org.nomdd.ortools.read;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.nomdd.Solver;
import org.nomdd.model.Placement;
import org.nomdd.model.Schedule;
import org.nomdd.network.Disjunctive;
import org.nomdd.network.Domains;
import org.nomdd.network.Linear;
import org.nomdd.shop.Formulation;

/**
 * In every solution of the model, the machines' schedules solve the shop, and {@code cost} is at least their cost.
 *
 * @param cost an expression of the model
 * @param machines those of the shop, in its order
 * @param tasks for each machine, the task of it that each of its modes in the shop stands for
 * @param formulation a relaxation of that part of the model
 * @param isDeclared whether the user gave the shop, and so knows its indices
 */
public record ShopGoal(
        Linear cost, List<Disjunctive> machines, List<List<Integer>> tasks, Formulation formulation, boolean isDeclared)
        implements Goal {
    @Override
    public Solver solver(Domains domains) {
        return Solver.of(formulation.shop, formulation.objective);
    }

    @Override
    public List<Schedule> split(Schedule schedule) {
        List<Schedule> parts = formulation.split(schedule);
        return IntStream.range(0, parts.size())
                .mapToObj(machine -> Schedule.of(parts.get(machine).sequence().stream()
                        .map(at -> new Placement(tasks.get(machine).get(at.task()), at.start(), at.end()))
                        .toList()))
                .toList();
    }

    @Override
    public Optional<Schedule> join(List<Schedule> byMachine) {
        List<Schedule> parts = new ArrayList<>();
        for (List<Integer> own : tasks) {
            Schedule schedule = byMachine.get(parts.size());
            parts.add(Schedule.of(IntStream.range(0, own.size())
                    .boxed()
                    .flatMap(mode ->
                            schedule
                                    .placement(own.get(mode))
                                    .map(at -> new Placement(mode, at.start(), at.end()))
                                    .stream())
                    .toList()));
        }
        return parts.size() == formulation.machines.size() ? formulation.join(parts) : Optional.empty();
    }

    /** Whether it has a makespan, a greatest lateness or a greatest tardiness. */
    public boolean hasMaximum() {
        return formulation.objective.makespanWeight() > 0
                || !formulation.objective.dueDates().isEmpty();
    }
}
