package org.nomdd.ortools;

import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.IntervalVar;
import com.google.ortools.sat.LinearArgument;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.Literal;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/** A seeded shop, written in one of the ways that people write alternatives and routings. */
final class WrittenShop {
    /** How an operation picks its machine. */
    enum Pick {
        EXACTLY_ONE,
        SUM,
        CLAUSE_AND_AT_MOST_ONE,
        CLAUSE_AND_PAIRS,
        NEGATION,
        MODE_LITERALS,
        NO_CHOICE,
        TWO_MACHINES_AT_ONCE,
        ONE_MACHINE,
        SUM_IS_PRESENCE,
        ENFORCED_SUMS,
        AT_MOST_ONE;

        boolean isOptional() {
            return compareTo(SUM_IS_PRESENCE) >= 0;
        }
    }

    /** How an alternative's times are tied to those of its operation. */
    enum Tie {
        SHARED_TIMES,
        SHARED_SIZE_TOO,
        SHARED_START,
        MAIN_INTERVAL,
        MAIN_START_AND_SIZE,
        PLAIN_VARIABLES
    }

    /** What holds between the operations of a job. */
    enum Lag {
        ROUTING,
        LEAST_AND_MOST,
        NO_WAIT,
        OVERLAP
    }

    /** Its {@code runs} is 1 or 0, and {@code when} has that as a literal if there is one. */
    record Operation(IntVar start, IntVar end, LinearArgument runs, List<Literal> when, List<Literal> modes) {}

    final CpModel model = CpSat.newModel();
    final SplittableRandom random;
    final long horizon;
    final List<List<Operation>> jobs = new ArrayList<>();

    private final Pick pick;
    private final Tie tie;
    private final List<List<IntervalVar>> machines;

    WrittenShop(long seed, Pick pick, Tie tie, Lag lag, long horizon, int... operations) {
        this.pick = pick;
        this.tie = tie;
        this.horizon = horizon;
        random = new SplittableRandom(seed);
        machines = Stream.<List<IntervalVar>>generate(ArrayList::new)
                .limit(pick == Pick.ONE_MACHINE ? 1 : pick == Pick.NEGATION ? 2 : random.nextInt(2, 4))
                .toList();
        for (int count : operations) {
            List<Operation> job = Stream.generate(this::operation).limit(count).toList();
            for (int k = 1; k < count; k++) {
                link(job.get(k - 1), job.get(k), lag);
            }
            jobs.add(job);
        }
        machines.forEach(model::addNoOverlap);
    }

    private IntVar time() {
        return model.newIntVar(0, horizon, "");
    }

    private Operation operation() {
        IntVar start = model.newIntVar(random.nextInt(2), horizon, "");
        IntVar end = time();
        if (pick == Pick.NO_CHOICE || pick == Pick.TWO_MACHINES_AT_ONCE || pick == Pick.ONE_MACHINE) {
            IntervalVar interval = model.newIntervalVar(start, LinearExpr.constant(random.nextInt(1, 3)), end, "");
            int machine = random.nextInt(machines.size());
            machines.get(machine).add(interval);
            if (pick == Pick.TWO_MACHINES_AT_ONCE && random.nextBoolean()) {
                machines.get((machine + 1) % machines.size()).add(interval);
            }
            return new Operation(start, end, LinearExpr.constant(1), List.of(), List.of());
        }
        List<Literal> when = pick.isOptional() && pick != Pick.AT_MOST_ONE ? List.of(model.newBoolVar("")) : List.of();
        List<Literal> modes = modes(when);
        boolean hasMain = tie == Tie.MAIN_INTERVAL || tie == Tie.MAIN_START_AND_SIZE || tie == Tie.SHARED_SIZE_TOO;
        LinearArgument size = hasMain ? model.newIntVar(1, 3, "") : LinearExpr.constant(0);
        if (hasMain) {
            model.newOptionalIntervalVar(start, size, end, when.isEmpty() ? model.trueLiteral() : when.get(0), "");
        }
        for (int machine = 0; machine < modes.size(); machine++) {
            Literal present = pick == Pick.MODE_LITERALS ? follower(modes, machine) : modes.get(machine);
            long length = random.nextInt(1, 4);
            if (hasMain) {
                model.addEquality(size, length).onlyEnforceIf(modes.get(machine));
            }
            machines.get(machine).add(alternative(start, size, end, length, present));
        }
        LinearArgument runs = when.isEmpty() ? LinearExpr.sum(modes.toArray(Literal[]::new)) : when.get(0);
        return new Operation(start, end, runs, when, modes);
    }

    private List<Literal> modes(List<Literal> when) {
        BoolVar first = model.newBoolVar("");
        if (pick == Pick.NEGATION) {
            return List.of(first, first.not());
        }
        List<Literal> modes = new ArrayList<>(List.of(first));
        machines.stream().skip(1).forEach(machine -> modes.add(model.newBoolVar("")));
        LinearExpr count = LinearExpr.sum(modes.toArray(Literal[]::new));
        switch (pick) {
            case SUM -> model.addEquality(count, 1);
            case CLAUSE_AND_AT_MOST_ONE -> {
                model.addBoolOr(modes);
                model.addAtMostOne(modes);
            }
            case CLAUSE_AND_PAIRS -> {
                model.addBoolOr(modes);
                for (int k = 0; k < modes.size(); k++) {
                    model.addImplication(
                            modes.get(k), modes.get((k + 1) % modes.size()).not());
                }
            }
            case SUM_IS_PRESENCE -> model.addEquality(count, when.get(0));
            case ENFORCED_SUMS -> {
                model.addEquality(count, 1).onlyEnforceIf(when.get(0));
                model.addEquality(count, 0).onlyEnforceIf(when.get(0).not());
            }
            case AT_MOST_ONE -> model.addAtMostOne(modes);
            default -> model.addExactlyOne(modes);
        }
        return modes;
    }

    /** A presence that each mode sets. */
    private Literal follower(List<Literal> modes, int machine) {
        BoolVar present = model.newBoolVar("");
        for (int mode = 0; mode < modes.size(); mode++) {
            model.addEquality(present, mode == machine ? 1 : 0).onlyEnforceIf(modes.get(mode));
        }
        return present;
    }

    private IntervalVar alternative(IntVar start, LinearArgument size, IntVar end, long length, Literal present) {
        return switch (tie) {
            case SHARED_TIMES -> model.newOptionalIntervalVar(start, LinearExpr.constant(length), end, present, "");
            case SHARED_SIZE_TOO -> model.newOptionalIntervalVar(start, size, end, present, "");
            case SHARED_START -> {
                model.addEquality(end, LinearExpr.affine(start, 1, length)).onlyEnforceIf(present);
                yield model.newOptionalFixedSizeIntervalVar(start, length, present, "");
            }
            case MAIN_START_AND_SIZE ->
                model.newOptionalFixedSizeIntervalVar(copy(start, present), length, present, "");
            default ->
                model.newOptionalIntervalVar(
                        copy(start, present), LinearExpr.constant(length), copy(end, present), present, "");
        };
    }

    /** It is 0 while absent, so that the solutions are few enough to list. */
    private IntVar copy(IntVar time, Literal present) {
        IntVar own = time();
        model.addEquality(own, time).onlyEnforceIf(present);
        model.addEquality(own, 0).onlyEnforceIf(present.not());
        return own;
    }

    private void link(Operation before, Operation after, Lag lag) {
        LinearExpr gap =
                LinearExpr.newBuilder().add(after.start).addTerm(before.end, -1).build();
        long least = random.nextInt(2);
        Literal[] both =
                Stream.concat(before.when.stream(), after.when.stream()).toArray(Literal[]::new);
        (switch (lag) {
                    case ROUTING -> model.addGreaterOrEqual(gap, 0);
                    case LEAST_AND_MOST -> model.addLinearConstraint(gap, least, least + 1);
                    case NO_WAIT -> model.addEquality(gap, 0);
                    case OVERLAP -> model.addGreaterOrEqual(gap, -1);
                })
                .onlyEnforceIf(both);
    }
}
