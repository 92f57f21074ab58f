package org.nomdd.ortools;

import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.Constraint;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.IntervalVar;
import com.google.ortools.sat.LinearArgument;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.LinearExprBuilder;
import com.google.ortools.sat.Literal;
import com.google.ortools.util.Domain;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** A model small enough to enumerate, with everything that an adapter could misread. */
final class RandomModel {
    private final SplittableRandom random;
    private final CpModel model = CpSat.newModel();
    private final List<IntervalVar> intervals = new ArrayList<>();
    private final List<IntVar> times = new ArrayList<>();
    private final List<BoolVar> switches = new ArrayList<>();
    private final long origin;
    private final boolean loose;

    /** Costs are functions of the schedule, so there are few enough solutions to list. */
    static CpModel of(long seed) {
        return new RandomModel(seed, false).model;
    }

    /** Some costs are only bounded from below. */
    static CpModel withInequalities(long seed) {
        return new RandomModel(seed, true).model;
    }

    private RandomModel(long seed, boolean loose) {
        this.loose = loose;
        random = new SplittableRandom(seed);
        origin = oneIn(3) ? -8 : 0;
        for (int count = random.nextInt(2, 5); count > 0; count--) {
            intervals.add(interval());
        }
        for (int count = oneIn(3) ? 2 : 1; count > 0; count--) {
            machine();
        }
        for (int count = random.nextInt(3); count > 0; count--) {
            sideConstraint();
        }
        objective();
    }

    private boolean oneIn(int odds) {
        return random.nextInt(odds) == 0;
    }

    private <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    private long time() {
        return origin + random.nextInt(10);
    }

    private Literal literal() {
        if (switches.isEmpty() || (switches.size() < 3 && !oneIn(3))) {
            switches.add(model.newBoolVar(""));
            return switches.get(switches.size() - 1);
        }
        return oneIn(2) ? pick(switches) : pick(switches).not();
    }

    private LinearExpr start() {
        long factor = oneIn(4) ? pick(List.of(-1, 2, -2)) : 1;
        if (times.isEmpty() || !oneIn(8)) {
            Domain domain = oneIn(4) ? Domain.fromValues(new long[] {0, 1, 3, 6}) : new Domain(0, random.nextInt(6));
            times.add(model.newIntVarFromDomain(domain, ""));
        }
        return LinearExpr.affine(
                times.get(times.size() - 1), factor, origin + random.nextInt(5) + (factor < 0 ? 5 : 0));
    }

    private IntervalVar interval() {
        LinearExpr start = start();
        long length = random.nextInt(4);
        boolean optional = oneIn(4);
        boolean ownEnd = oneIn(optional ? 6 : 3);
        LinearArgument size =
                ownEnd && oneIn(2) ? model.newIntVar(length, length + 2, "") : LinearExpr.constant(length);
        LinearArgument end = ownEnd ? model.newIntVar(origin + 3, origin + 9, "") : LinearExpr.affine(start, 1, length);
        if (!optional) {
            return model.newIntervalVar(start, size, end, "");
        }
        IntervalVar interval = model.newOptionalIntervalVar(start, size, end, literal(), "");
        if (oneIn(5)) {
            model.getBuilder()
                    .getConstraintsBuilder(interval.getIndex())
                    .addEnforcementLiteral(literal().getIndex());
        }
        return interval;
    }

    private void machine() {
        List<IntervalVar> tasks = new ArrayList<>(intervals);
        tasks.removeIf(interval -> oneIn(8));
        if (oneIn(10)) {
            tasks.add(pick(intervals));
        }
        sometimesEnforce(model.addNoOverlap(tasks), 6);
    }

    private void sometimesEnforce(Constraint constraint, int odds) {
        if (oneIn(odds)) {
            constraint.onlyEnforceIf(literal());
        }
    }

    private void sideConstraint() {
        IntervalVar a = pick(intervals);
        IntervalVar b = pick(intervals);
        Constraint constraint = switch (random.nextInt(6)) {
            case 0, 1 ->
                model.addLessOrEqual(LinearExpr.affine(a.getEndExpr(), 1, random.nextInt(-3, 2)), b.getStartExpr());
            case 2 -> model.addDifferent(pick(times), random.nextInt(4));
            case 3 -> model.addGreaterOrEqual(LinearExpr.sum(times.toArray(IntVar[]::new)), random.nextInt(8));
            case 4 -> model.addBoolOr(List.of(literal(), literal()));
            default -> model.addModuloEquality(LinearExpr.constant(random.nextInt(2)), pick(times), 2);
        };
        sometimesEnforce(constraint, 4);
    }

    private void objective() {
        LinearExprBuilder sum = LinearExpr.newBuilder().add(random.nextInt(-5, 5));
        if (oneIn(2)) {
            sum.addTerm(latest(), oneIn(8) ? -1 : random.nextInt(1, 3));
        }
        boolean costs = sum.build().numElements() == 0 || oneIn(3);
        for (IntervalVar interval : costs ? intervals : List.<IntervalVar>of()) {
            sum.addTerm(cost(interval), random.nextInt(-1, 5));
        }
        if (costs && !switches.isEmpty()) {
            sum.addTerm(literal(), random.nextInt(-6, 6));
        }
        LinearArgument total = sum;
        if (oneIn(4)) {
            total = model.newIntVar(-500, 500, "");
            model.addEquality(total, sum);
        }
        if (oneIn(3)) {
            model.maximize(LinearExpr.term(total, oneIn(3) ? 1 : -1));
        } else {
            model.minimize(total);
        }
    }

    private IntVar latest() {
        IntVar latest = model.newIntVar(-30, 30, "");
        List<LinearExpr> ends = new ArrayList<>(List.of(LinearExpr.constant(origin)));
        for (IntervalVar interval : intervals) {
            ends.add(
                    LinearExpr.affine(oneIn(8) ? interval.getStartExpr() : interval.getEndExpr(), 1, oneIn(6) ? 2 : 0));
        }
        if (loose && oneIn(2)) {
            ends.forEach(end -> sometimesEnforce(model.addGreaterOrEqual(latest, end), 5));
        } else {
            model.addMaxEquality(latest, ends);
        }
        return latest;
    }

    private LinearArgument looseCost(IntervalVar interval, LinearExpr lateness) {
        IntVar early = model.newIntVar(random.nextInt(-2, 2), 80, "");
        IntVar late = model.newIntVar(random.nextInt(-2, 2), 80, "");
        LinearExprBuilder net =
                LinearExpr.newBuilder().addTerm(late, oneIn(5) ? 2 : 1).addTerm(early, -1);
        Constraint link = oneIn(2) ? model.addEquality(net, lateness) : model.addGreaterOrEqual(net, lateness);
        if (oneIn(2)) {
            link.getBuilder()
                    .addAllEnforcementLiteral(
                            model.model().getConstraints(interval.getIndex()).getEnforcementLiteralList());
        }
        sometimesEnforce(link, 6);
        IntVar cost = model.newIntVar(-20, 300, "");
        model.addGreaterOrEqual(cost, LinearExpr.newBuilder().add(early).addTerm(late, random.nextInt(4)));
        return cost;
    }

    private LinearArgument cost(IntervalVar interval) {
        LinearExpr time = oneIn(4) ? interval.getStartExpr() : interval.getEndExpr();
        LinearExpr lateness = LinearExpr.affine(time, oneIn(5) ? 3 : 1, -time());
        if (loose && oneIn(2)) {
            return looseCost(interval, lateness);
        }
        int form = random.nextInt(6);
        if (form == 0) {
            return time;
        }
        if (form == 1) {
            BoolVar late = model.newBoolVar("");
            model.addLessOrEqual(lateness, 0).onlyEnforceIf(late.not());
            model.addGreaterThan(lateness, 0).onlyEnforceIf(late);
            return oneIn(4) ? late.not() : late;
        }
        IntVar cost = model.newIntVar(0, 80, "");
        if (form == 2) {
            model.addAbsEquality(cost, lateness);
        } else if (form == 3) {
            model.addMaxEquality(cost, List.of(lateness, LinearExpr.affine(time, -2, time()), LinearExpr.constant(0)));
        } else if (form == 4) {
            Literal charged = literal();
            model.addAbsEquality(cost, lateness).onlyEnforceIf(charged);
            model.addEquality(cost, 0).onlyEnforceIf(charged.not());
        } else {
            model.addMultiplicationEquality(cost, pick(times), pick(times));
        }
        return cost;
    }
}
