package org.nomdd.choco;

import java.util.OptionalLong;
import java.util.stream.Stream;
import org.chocosolver.solver.constraints.Explained;
import org.chocosolver.solver.constraints.Propagator;
import org.chocosolver.solver.constraints.PropagatorPriority;
import org.chocosolver.solver.exception.ContradictionException;
import org.chocosolver.solver.variables.IntVar;
import org.chocosolver.solver.variables.events.IntEventType;
import org.chocosolver.util.ESat;
import org.nomdd.NoMdd;
import org.nomdd.model.Schedule;
import org.nomdd.shop.Formulation;

/** Fixes the cost at the objective's value once the schedule is fixed. Before that it filters nothing. */
@Explained
final class ExactCost extends Propagator<IntVar> {
    private final Formulation formulation;
    private final Activities activities;
    private final IntVar cost;

    ExactCost(Formulation formulation, Activities activities, IntVar cost) {
        super(variablesOf(activities, cost), PropagatorPriority.VERY_SLOW, false);
        this.formulation = formulation;
        this.activities = activities;
        this.cost = cost;
    }

    /** No views: the start and the duration say all. The cost is among them, so Choco's default reason is sound. */
    private static IntVar[] variablesOf(Activities activities, IntVar cost) {
        Stream<IntVar> own =
                activities.tasks().stream().flatMap(task -> Stream.of(task.start(), task.duration(), task.present()));
        Stream<IntVar> open = Stream.concat(own, activities.presences()).filter(variable -> !variable.isAConstant());
        return Stream.concat(Stream.of(cost), open).distinct().toArray(IntVar[]::new);
    }

    @Override
    public int getPropagationConditions(int index) {
        return IntEventType.instantiation();
    }

    /** Nothing while the schedule is open, or if it is no solution, which the other constraints find out. */
    private OptionalLong value() {
        for (Activity task : activities.tasks()) {
            if (!task.isFixed() || !activities.modes(task.index()).stream().allMatch(Activity::isDecided)) {
                return OptionalLong.empty();
            }
        }
        Schedule schedule = activities.schedule(IntVar::getLB);
        return NoMdd.violations(formulation.shop, schedule).isEmpty()
                ? OptionalLong.of(NoMdd.cost(formulation.shop, formulation.objective, schedule))
                : OptionalLong.empty();
    }

    @Override
    public void propagate(int events) throws ContradictionException {
        OptionalLong value = value();
        if (value.isPresent()) {
            int within = (int) Math.max(cost.getLB() - 1L, Math.min(value.getAsLong(), cost.getUB() + 1L));
            cost.updateLowerBound(within, this);
            cost.updateUpperBound(within, this);
        }
    }

    @Override
    public ESat isEntailed() {
        OptionalLong value = value();
        return value.isPresent() && cost.isInstantiated()
                ? ESat.eval(value.getAsLong() == cost.getValue())
                : ESat.UNDEFINED;
    }
}
