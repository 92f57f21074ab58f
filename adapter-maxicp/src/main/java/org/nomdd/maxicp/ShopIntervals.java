package org.nomdd.maxicp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.maxicp.cp.CPFactory;
import org.maxicp.cp.engine.constraints.scheduling.CPCumulFunction;
import org.maxicp.cp.engine.core.CPIntVar;
import org.maxicp.cp.engine.core.CPIntervalVar;
import org.maxicp.cp.engine.core.CPSolver;
import org.nomdd.model.Lag;
import org.nomdd.model.Mode;
import org.nomdd.model.Placement;
import org.nomdd.model.Schedule;
import org.nomdd.model.Shop;
import org.nomdd.model.Task;
import org.nomdd.search.Interval;
import org.nomdd.search.ShopVariables;
import org.nomdd.shop.Formulation;
import org.nomdd.shop.MachineProblem;

/** The intervals of a shop's tasks and of their modes, tied by the choices of mode and by the lags. */
final class ShopIntervals {
    final CPSolver solver;
    final Formulation formulation;
    final List<CPIntervalVar> tasks = new ArrayList<>();

    /** By task and mode. A task with one mode shares its interval with it. */
    private final List<CPIntervalVar[]> modes = new ArrayList<>();

    ShopIntervals(CPSolver solver, Formulation formulation, long horizon) {
        this.solver = solver;
        this.formulation = formulation;
        Shop shop = formulation.shop;
        for (int task = 0; task < shop.tasks().size(); task++) {
            CPIntervalVar[] own = shop.modes(task).stream()
                    .map(mode -> interval(mode.work(), horizon))
                    .toArray(CPIntervalVar[]::new);
            modes.add(own);
            tasks.add(own.length == 1 ? own[0] : interval(shop.tasks().get(task), horizon));
            CPIntervalVar main = tasks.get(task);
            shop.pin(task).ifPresent(pin -> {
                main.setStartMin(MaxiCpHost.time(pin));
                main.setStartMax(MaxiCpHost.time(pin));
            });
            if (own.length > 1) {
                solver.post(CPFactory.alternative(tasks.get(task), own));
            }
        }
        for (Lag lag : shop.lags()) {
            solver.post(new LagConstraint(tasks.get(lag.before()), tasks.get(lag.after()), lag));
        }
        for (Shop.Resource resource : formulation.resources.cumulatives) {
            CPCumulFunction[] pulses = resource.uses().stream()
                    .map(use -> CPFactory.pulse(unlessEmpty(tasks.get(use.task())), (int) use.amount()))
                    .toArray(CPCumulFunction[]::new);
            solver.post(CPFactory.le(CPFactory.sum(pulses), (int) resource.capacity()));
        }
    }

    private CPIntervalVar interval(Task work, long horizon) {
        CPIntervalVar interval = CPFactory.makeIntervalVar(solver);
        interval.setLengthMin(MaxiCpHost.time(work.duration()));
        interval.setLengthMax(MaxiCpHost.time(work.isPausable() ? horizon : work.maxDuration()));
        interval.setStartMin(MaxiCpHost.time(work.release()));
        interval.setEndMax(MaxiCpHost.time(Math.min(horizon, work.deadline().orElse(horizon))));
        if (!work.isOptional()) {
            interval.setPresent();
        }
        return interval;
    }

    /** The same interval, but absent at length zero, where MaxiCP's cumulative would still ask for room. */
    private CPIntervalVar unlessEmpty(CPIntervalVar task) {
        if (task.lengthMin() > 0) {
            return task;
        }
        CPIntervalVar positive = CPFactory.makeIntervalVar(solver);
        positive.setLengthMin(1);
        solver.post(CPFactory.alternative(task, new CPIntervalVar[] {positive, CPFactory.makeIntervalVar(solver, 0)}));
        return positive;
    }

    CPIntervalVar of(Mode mode) {
        return modes.get(mode.task())[mode.index()];
    }

    CPIntervalVar[] on(MachineProblem machine) {
        return machine.modes().stream().map(this::of).toArray(CPIntervalVar[]::new);
    }

    Stream<CPIntervalVar> modes() {
        return modes.stream().flatMap(Arrays::stream);
    }

    /** All that a search needs. It posts Booleans for the pairs of these machines. */
    ShopVariables<MaxiCpDomain> variables(CPIntVar cost, List<NoOverlapMdd> ordered) {
        IdentityHashMap<CPIntervalVar, Interval<MaxiCpDomain>> made = new IdentityHashMap<>();
        Function<CPIntervalVar, Interval<MaxiCpDomain>> domains = one -> made.computeIfAbsent(one, MaxiCpDomain::of);
        return new ShopVariables<>(
                tasks.stream().map(domains).toList(),
                modes.stream().map(own -> Stream.of(own).map(domains).toList()).toList(),
                MaxiCpDomain.of(cost),
                OrderConstraint.postAll(ordered, domains));
    }

    /** The schedule, once every mode is fixed and no task has two. */
    Optional<Schedule> schedule() {
        return modes().allMatch(CPIntervalVar::isFixed)
                ? formulation.join(formulation.machines.stream()
                        .map(this::on)
                        .map(ShopIntervals::schedule)
                        .toList())
                : Optional.empty();
    }

    private static Schedule schedule(CPIntervalVar[] machine) {
        return Schedule.of(IntStream.range(0, machine.length)
                .filter(k -> machine[k].isPresent())
                .mapToObj(k -> new Placement(k, machine[k].startMin(), machine[k].endMin()))
                .toList());
    }
}
