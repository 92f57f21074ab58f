package org.nomdd.choco;

import java.util.List;
import java.util.Optional;
import org.chocosolver.solver.Model;
import org.chocosolver.solver.variables.BoolVar;
import org.chocosolver.solver.variables.IntVar;
import org.nomdd.model.Precedence;
import org.nomdd.model.Problem;
import org.nomdd.model.Setups;
import org.nomdd.shop.CostRanges;
import org.nomdd.shop.MachineProblem;

/** One machine in Choco's own constraints: a Boolean for each pair, and successors where only neighbours count. */
final class PlainMachine {
    /** The pairs whose order is open. */
    final List<PairSearch.Pair> pairs;

    /** See {@link Sequencing#chainNeighbours}. There are none unless neighbours count. */
    final IntVar[] successors;

    private final Model model;
    private final Calendar calendar;
    private final Optional<IntVar> makespan;

    /** Posts the constraints, with the machine's ends and setups as terms of the cost. */
    PlainMachine(Model model, MachineProblem machine, List<Activity> activities, ShopCost cost) {
        this.model = model;
        Problem problem = machine.problem();
        calendar = new Calendar(problem.breaks());
        makespan = cost.makespan();
        Sequencing sequencing = new Sequencing(model, activities, calendar);
        activities.forEach(activity -> calendar.post(activity, problem.tasks().get(activity.index())));
        Sequencing.Gap gap =
                problem.setups().<Sequencing.Gap>map(setups -> setups::between).orElse((a, b) -> 0);
        boolean neighbours = problem.setups()
                .filter(setups -> setups.rule() == Setups.Rule.NEXT)
                .isPresent();
        successors =
                neighbours || CostRanges.prices(machine).isPresent() ? sequencing.chainNeighbours(gap) : new IntVar[0];
        int idle = activities.size();
        problem.setups().ifPresent(setups -> {
            for (Activity one : activities) {
                leaveStart(setups, one, neighbours ? model.isEq(successors[idle], one.index()) : one.present());
                reachEnd(setups, one, neighbours ? model.isEq(successors[one.index()], idle) : one.present());
            }
        });
        pairs = neighbours ? List.of() : sequencing.separatePairs(gap);
        for (Precedence precedence : problem.precedences()) {
            sequencing.precede(activities.get(precedence.before()), activities.get(precedence.after()));
        }
        cost.addPlain(machine, activities, successors);
    }

    private void leaveStart(Setups setups, Activity activity, BoolVar condition) {
        setups.startTime().ifPresent(time -> {
            int ready = Ints.checked(
                    calendar.arithmetic.done(time, setups.fromStart(activity.index())), "the end of a first setup");
            model.impXrelC(activity.start(), ">=", ready, condition);
        });
    }

    private void reachEnd(Setups setups, Activity activity, BoolVar condition) {
        int setup = Ints.checked(setups.toEnd(activity.index()), "a last setup");
        // Working time cannot tell the two sides of a break apart, which matters only without a setup.
        IntVar end = setup > 0 ? calendar.workingTime(activity.end()) : activity.end();
        setups.endDeadline().ifPresent(time -> {
            long latest = Math.min(setup > 0 ? calendar.arithmetic.working(time) - setup : time, end.getUB());
            model.impXrelC(end, "<=", Ints.checked(latest, "the start of a last setup"), condition);
        });
        if (setup > 0) {
            makespan.ifPresent(done -> model.impXrelYC(end, "<=", calendar.workingTime(done), -setup, condition));
        }
    }
}
