package org.nomdd.cli.choco;

import java.util.List;
import java.util.Optional;
import java.util.function.IntToLongFunction;
import java.util.stream.Stream;
import org.chocosolver.solver.Model;
import org.chocosolver.solver.Settings;
import org.chocosolver.solver.SettingsBuilder;
import org.chocosolver.solver.search.strategy.Search;
import org.chocosolver.solver.variables.BoolVar;
import org.chocosolver.solver.variables.IntVar;
import org.nomdd.cli.instance.Machine;
import org.nomdd.model.Objective;
import org.nomdd.model.Precedence;
import org.nomdd.model.Problem;
import org.nomdd.model.Setups;

/** One machine in Choco's own constraints: a Boolean for each pair, and successors where only neighbours count. */
final class PlainMachine {
    private static final int RECURSIVE_MINIMISATION = 2;

    private final Problem problem;
    private final Objective objective;
    private final List<Activity> activities;
    private final IntVar cost;
    private final Model model;
    private final Calendar calendar;
    private final Sequencing sequencing;
    private final CostTerms terms;
    private final CostRange ranges;
    private final Optional<IntVar> makespan;
    private IntVar[] successors = {};

    PlainMachine(Machine machine, List<Activity> activities, IntVar cost) {
        this.problem = machine.problem();
        this.objective = machine.objective();
        this.activities = activities;
        this.cost = cost;
        this.model = cost.getModel();
        this.calendar = new Calendar(problem.breaks());
        this.sequencing = new Sequencing(model, activities, calendar);
        this.terms = new CostTerms(model);
        this.ranges = new CostRange(problem, objective, activities);
        this.makespan = objective.makespanWeight() == 0
                ? Optional.empty()
                : Optional.of(isMakespan(objective) ? cost : terms.add(ranges.makespan(), objective.makespanWeight()));
    }

    private static boolean isMakespan(Objective objective) {
        return objective.makespanWeight() == 1
                && objective.setupWeight() == 0
                && objective.latenessWeight() == 0
                && objective.costs().isEmpty()
                && objective.absenceCosts().isEmpty();
    }

    /**
     * Learning pays on pairs, and slows the successor model down. Beside breaks, weak bounds can trip an assertion in
     * Choco's lazy literals.
     */
    static Settings settings(Machine machine) {
        return SettingsBuilder.prod()
                .setLCG(!needsSuccessors(machine.problem(), machine.objective()))
                .setIntVarLazyLitWithWeakBounds(machine.problem().breaks().size() == 0)
                .setSatCCMinMode(RECURSIVE_MINIMISATION)
                .build();
    }

    private static boolean needsSuccessors(Problem problem, Objective objective) {
        return objective.setupWeight() > 0
                || problem.setups()
                        .map(setups -> setups.rule() == Setups.Rule.NEXT)
                        .orElse(false);
    }

    /** Posts the constraints and sets the search. */
    void post() {
        activities.forEach(activity -> calendar.post(activity, problem.tasks().get(activity.index())));
        List<Choice> choices =
                problem.setups().map(this::postSetups).orElseGet(() -> sequencing.separatePairs((a, b) -> 0));
        for (Precedence precedence : problem.precedences()) {
            sequencing.precede(activities.get(precedence.before()), activities.get(precedence.after()));
        }
        postCost();
        Stream<IntVar> rest = Stream.of(
                        activities.stream().<IntVar>map(Activity::present),
                        terms.variables(),
                        activities.stream().flatMap(activity -> Stream.of(activity.start(), activity.end())),
                        sequencing.ranks(),
                        Stream.of(cost))
                .flatMap(variables -> variables);
        model.getSolver()
                .setSearch(
                        successors.length > 0 ? Search.domOverWDegSearch(successors) : null,
                        Choice.search(choices),
                        Sequencing.leastFirst(model, rest));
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

    private void postCost() {
        makespan.ifPresent(greatest -> postGreatest(greatest, task -> 0));
        if (objective.latenessWeight() > 0) {
            postGreatest(terms.add(ranges.lateness(), objective.latenessWeight()), objective.dueDates()::get);
        }
        for (int task = 0; task < objective.absenceCosts().size(); task++) {
            terms.addAbsence(activities.get(task), objective.absenceCosts().get(task));
        }
        for (int task = 0; task < objective.costs().size(); task++) {
            terms.addEndCost(activities.get(task), objective.costs().get(task));
        }
        if (objective.setupWeight() > 0) {
            Setups prices = objective.setupPrices().or(problem::setups).orElseThrow();
            terms.addSetups(successors, prices, objective.setupWeight());
        }
        terms.postAtMost(cost);
    }

    /** {@code greatest >= end - due} for each present activity. */
    private void postGreatest(IntVar greatest, IntToLongFunction dueDates) {
        for (Activity activity : activities) {
            long due = dueDates.applyAsLong(activity.index());
            if (activity.end().getUB() - due > greatest.getLB()) {
                model.impXrelYC(activity.end(), "<=", greatest, Ints.checked(due, "a due date"), activity.present());
            }
        }
        // On an empty machine it is 0, even where all times are negative.
        BoolVar negative = model.boolVar();
        model.reifyXltC(greatest, 0, negative);
        model.or(Stream.concat(Stream.of(negative.not()), activities.stream().map(Activity::present))
                        .toArray(BoolVar[]::new))
                .post();
    }
}
