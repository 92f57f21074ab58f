package org.nomdd.cli.choco;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chocosolver.solver.Model;
import org.chocosolver.solver.Settings;
import org.chocosolver.solver.SettingsBuilder;
import org.chocosolver.solver.search.strategy.Search;
import org.chocosolver.solver.variables.BoolVar;
import org.chocosolver.solver.variables.IntVar;
import org.nomdd.cli.instance.Goal;
import org.nomdd.cli.instance.Machine;
import org.nomdd.model.Cost;
import org.nomdd.model.Precedence;
import org.nomdd.model.Setups;

/** One machine in Choco's own constraints: a Boolean for each pair, and successors where only neighbours count. */
final class PlainMachine {
    private static final int RECURSIVE_MINIMISATION = 2;

    private final Machine machine;
    private final List<Activity> activities;
    private final IntVar cost;
    private final Model model;
    private final Sequencing sequencing;
    private final List<IntVar> terms = new ArrayList<>();
    private final List<Integer> weights = new ArrayList<>();
    private IntVar[] successors = {};

    PlainMachine(Machine machine, List<Activity> activities, IntVar cost) {
        this.machine = machine;
        this.activities = activities;
        this.cost = cost;
        this.model = cost.getModel();
        this.sequencing = new Sequencing(model, activities);
    }

    /** Learning pays on pairs, and slows the successor model down. */
    static Settings settings(Machine machine) {
        return SettingsBuilder.prod()
                .setLCG(!needsSuccessors(machine))
                .setIntVarLazyLitWithWeakBounds(true)
                .setSatCCMinMode(RECURSIVE_MINIMISATION)
                .build();
    }

    private static boolean needsSuccessors(Machine machine) {
        return machine.goal().equals(Goal.SETUP)
                || machine.problem()
                        .setups()
                        .map(setups -> setups.rule() == Setups.Rule.NEXT)
                        .orElse(false);
    }

    /** Posts the constraints and sets the search. */
    void post() {
        List<Choice> choices =
                machine.problem().setups().map(this::postSetups).orElseGet(() -> sequencing.separatePairs((a, b) -> 0));
        for (Precedence precedence : machine.problem().precedences()) {
            sequencing.precede(activities.get(precedence.before()), activities.get(precedence.after()));
        }
        switch (machine.objective().kind()) {
            case MAKESPAN -> postMakespan();
            case END_COSTS -> activities.forEach(this::priceDeviation);

            case SETUP_COST -> priceSetups(machine.problem().setups().orElseThrow());
        }
        if (!terms.isEmpty()) {
            int[] coefficients = weights.stream().mapToInt(Integer::intValue).toArray();
            model.scalar(terms.toArray(IntVar[]::new), coefficients, "<=", cost).post();
        }
        Stream<IntVar> rest = Stream.of(
                        activities.stream().<IntVar>map(Activity::present),
                        terms.stream(),
                        activities.stream().flatMap(activity -> Stream.of(activity.start(), activity.end())),
                        sequencing.ranks(),
                        Stream.of(cost))
                .flatMap(variables -> variables);
        model.getSolver()
                .setSearch(
                        successors.length > 0 ? Search.domOverWDegSearch(successors) : null,
                        ChoiceSearch.of(model, activities, choices),
                        ChoiceSearch.leastFirst(model, rest));
    }

    private List<Choice> postSetups(Setups setups) {
        if (needsSuccessors(machine)) {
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
            int ready = Ints.checked(time + setups.fromStart(activity.index()), "the end of a first setup");
            model.impXrelC(activity.start(), ">=", ready, condition);
        });
    }

    private void reachEnd(Setups setups, Activity activity, BoolVar condition) {
        int setup = Ints.checked(setups.toEnd(activity.index()), "a last setup");
        setups.endDeadline().ifPresent(time -> {
            long latest = Math.min(time - setup, activity.end().getUB());
            model.impXrelC(activity.end(), "<=", Ints.checked(latest, "the start of a last setup"), condition);
        });
        if (machine.goal().equals(Goal.MAKESPAN)) {
            model.impXrelYC(activity.end(), "<=", cost, -setup, condition);
        }
    }

    private void postMakespan() {
        activities.forEach(activity -> model.impXrelYC(activity.end(), "<=", cost, 0, activity.present()));
        // The makespan of an empty machine is 0, even where all times are negative.
        BoolVar negative = model.boolVar();
        model.reifyXltC(cost, 0, negative);
        model.or(Stream.concat(Stream.of(negative.not()), activities.stream().map(Activity::present))
                        .toArray(BoolVar[]::new))
                .post();
    }

    private void priceDeviation(Activity activity) {
        Cost dueCost = machine.objective().costs().get(activity.index());
        int due = Ints.checked(dueCost.breakpoints().get(0), "a due date");
        IntVar end = activity.end();
        IntVar early = term(due - end.getLB(), -dueCost.slopeAfter(due - 1L));
        IntVar late = term(end.getUB() - due, dueCost.slopeAfter(due));
        model.impXrelYC(model.neg(end), "<=", early, -due, activity.present());
        model.impXrelYC(end, "<=", late, due, activity.present());
    }

    private void priceSetups(Setups setups) {
        int idle = activities.size();
        for (int from = 0; from <= idle; from++) {
            int[] prices = new int[idle + 1];
            for (int to = 0; to <= idle; to++) {
                if (to != from && successors[from].contains(to)) {
                    long price = from == idle
                            ? setups.fromStart(to)
                            : to == idle ? setups.toEnd(from) : setups.between(from, to);
                    prices[to] = Ints.checked(price, "a setup");
                }
            }
            model.element(term(IntStream.of(prices).max().orElse(0), 1), prices, successors[from])
                    .post();
        }
    }

    /** A new term of the cost. */
    private IntVar term(int max, long weight) {
        IntVar term = model.intVar(0, Ints.checked(Math.max(max, 0), "a term of the cost"), true);
        terms.add(term);
        weights.add(Ints.checked(weight, "a cost per unit of time"));
        return term;
    }
}
