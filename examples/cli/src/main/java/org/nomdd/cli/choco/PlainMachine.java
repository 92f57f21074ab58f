package org.nomdd.cli.choco;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.chocosolver.solver.Model;
import org.chocosolver.solver.variables.BoolVar;
import org.chocosolver.solver.variables.IntVar;
import org.nomdd.model.Objective;
import org.nomdd.model.Precedence;
import org.nomdd.model.Problem;
import org.nomdd.model.Setups;
import org.nomdd.network.Shop;

/** One machine in Choco's own constraints: a Boolean for each pair, and successors where only neighbours count. */
final class PlainMachine {
    private final Problem problem;
    private final Objective objective;
    private final List<Activity> activities;
    private final Model model;
    private final Calendar calendar;
    private final Sequencing sequencing;
    private final Optional<IntVar> makespan;
    private final List<Choice> choices;
    private IntVar[] successors = {};

    /** Posts the constraints, with the machine's setups as terms of the cost. */
    PlainMachine(Model model, Shop.Machine machine, List<Activity> activities, ShopCost cost) {
        this.problem = machine.problem();
        this.objective = machine.objective();
        this.activities = activities;
        this.model = model;
        this.calendar = new Calendar(problem.breaks());
        this.sequencing = new Sequencing(model, activities, calendar);
        this.makespan = cost.makespan();
        activities.forEach(activity -> calendar.post(activity, problem.tasks().get(activity.index())));
        choices = problem.setups().map(this::postSetups).orElseGet(() -> sequencing.separatePairs((a, b) -> 0));
        for (Precedence precedence : problem.precedences()) {
            sequencing.precede(activities.get(precedence.before()), activities.get(precedence.after()));
        }
        if (objective.setupWeight() > 0) {
            cost.terms().addSetups(successors, problem.setups().orElseThrow(), objective.setupWeight());
        }
    }

    static boolean needsSuccessors(Problem problem, Objective objective) {
        return objective.setupWeight() > 0
                || problem.setups()
                        .map(setups -> setups.rule() == Setups.Rule.NEXT)
                        .orElse(false);
    }

    List<Choice> choices() {
        return choices;
    }

    Stream<IntVar> successors() {
        return Stream.of(successors);
    }

    Stream<IntVar> ranks() {
        return sequencing.ranks();
    }

    private List<Choice> postSetups(Setups setups) {
        if (needsSuccessors(problem, objective)) {
            successors = sequencing.chainNeighbours(
                    setups, (first, is) -> leaveStart(setups, first, is), (last, is) -> reachEnd(setups, last, is));
        }
        if (setups.rule() == Setups.Rule.NEXT) {
            return List.of();
        }
        for (Activity activity : activities) {
            leaveStart(setups, activity, activity.present());
            reachEnd(setups, activity, activity.present());
        }
        return sequencing.separatePairs(setups::between);
    }

    private void leaveStart(Setups setups, Activity activity, BoolVar condition) {
        setups.startTime().ifPresent(time -> {
            int ready =
                    Ints.checked(calendar.after(time, setups.fromStart(activity.index())), "the end of a first setup");
            model.impXrelC(activity.start(), ">=", ready, condition);
        });
    }

    private void reachEnd(Setups setups, Activity activity, BoolVar condition) {
        int setup = Ints.checked(setups.toEnd(activity.index()), "a last setup");
        // Working time cannot tell the two sides of a break apart, which matters only without a setup.
        IntVar end = setup > 0 ? calendar.workingTime(activity.end()) : activity.end();
        setups.endDeadline().ifPresent(time -> {
            long latest = Math.min(setup > 0 ? calendar.workingTime(time) - setup : time, end.getUB());
            model.impXrelC(end, "<=", Ints.checked(latest, "the start of a last setup"), condition);
        });
        if (setup > 0) {
            makespan.ifPresent(done -> model.impXrelYC(end, "<=", calendar.workingTime(done), -setup, condition));
        }
    }
}
