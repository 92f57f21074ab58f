package org.nomdd.cli.cpsat;

import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.IntervalVar;
import com.google.ortools.sat.LinearArgument;
import com.google.ortools.sat.LinearExpr;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.nomdd.cli.engine.Incumbent;
import org.nomdd.cli.instance.Shop;
import org.nomdd.model.Placement;
import org.nomdd.model.Schedule;
import org.nomdd.model.Task;
import org.nomdd.ortools.Oracle;

/** The usual job shop: a no-overlap for each machine, a chain for each job, and the latest end to minimise. */
final class ShopModel implements Formulation {
    private final CpModel model = new CpModel();
    private final List<IntervalVar> operations = new ArrayList<>();

    ShopModel(Shop shop) {
        if (!shop.isJobShop()) {
            throw new IllegalArgumentException("of the shops, only a job shop can be solved");
        }
        long horizon = shop.tasks().stream().mapToLong(Task::duration).sum();
        for (Task task : shop.tasks()) {
            LinearArgument start = model.newIntVar(0, horizon - task.duration(), task.name());
            operations.add(model.newFixedSizeIntervalVar(start, task.duration(), task.name()));
        }
        IntStream.range(0, shop.layout().machines().size())
                .mapToObj(shop.layout()::modesOn)
                .forEach(machine ->
                        model.addNoOverlap(machine.stream().map(operations::get).toList()));
        List<LinearExpr> ends = new ArrayList<>(List.of(LinearExpr.constant(0)));
        for (List<Integer> job : shop.jobs()) {
            LinearExpr ready = LinearExpr.constant(0);
            for (int operation : job) {
                model.addGreaterOrEqual(operations.get(operation).getStartExpr(), ready);
                ready = operations.get(operation).getEndExpr();
            }
            ends.add(ready);
        }
        LinearArgument makespan = model.newIntVar(0, horizon, "makespan");
        model.addMaxEquality(makespan, ends);
        model.minimize(makespan);
    }

    @Override
    public CpModel model() {
        return model;
    }

    @Override
    public Oracle oracle(Incumbent incumbent) {
        return Oracle.of(model);
    }

    @Override
    public Schedule schedule(ToLongFunction<LinearArgument> values) {
        List<Placement> placements = new ArrayList<>();
        for (IntervalVar operation : operations) {
            placements.add(new Placement(
                    placements.size(),
                    values.applyAsLong(operation.getStartExpr()),
                    values.applyAsLong(operation.getEndExpr())));
        }
        return Schedule.of(placements);
    }
}
