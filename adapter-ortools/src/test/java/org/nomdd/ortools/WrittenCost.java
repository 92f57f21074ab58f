package org.nomdd.ortools;

import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.LinearArgument;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.LinearExprBuilder;
import com.google.ortools.sat.Literal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.nomdd.ortools.WrittenShop.Operation;

/** The ways in which people write the costs of a shop's jobs. */
enum WrittenCost {
    MAKESPAN_OF_ALL,
    MAKESPAN_OF_LAST,
    MAKESPAN_BY_MACHINE,
    GREATEST_LATENESS,
    GREATEST_TARDINESS,
    COMPLETION,
    TARDINESS,
    TARDINESS_IN_CASES,
    DEVIATION,
    LATE,
    ON_TIME,
    LATE_BY_BIG_M,
    STEPS,
    STEPS_IN_A_VARIABLE,
    PRICE_OF_MACHINE,
    PRICE_IN_A_VARIABLE;

    /** With {@code spans}, a job's end is a variable of its own: the greatest end of its operations. */
    LinearArgument write(WrittenShop shop, boolean spans) {
        CpModel model = shop.model;
        Function<List<Operation>, IntVar> end = job -> spans
                ? max(shop, job.stream().map(Operation::end).toList())
                : job.get(job.size() - 1).end();
        Function<List<Operation>, LinearExpr> lateness =
                job -> LinearExpr.affine(end.apply(job), 1, -shop.random.nextLong(2, shop.horizon - 1));
        List<Operation> all = shop.jobs.stream().flatMap(List::stream).toList();
        return switch (this) {
            case MAKESPAN_OF_ALL -> max(shop, all.stream().map(Operation::end).toList());
            case MAKESPAN_OF_LAST -> max(shop, shop.jobs.stream().map(end).toList());
            case MAKESPAN_BY_MACHINE -> byMachine(shop, all);
            case GREATEST_LATENESS -> max(shop, shop.jobs.stream().map(lateness).toList());
            case GREATEST_TARDINESS ->
                max(
                        shop,
                        shop.jobs.stream()
                                .map(job -> tardiness(shop, lateness.apply(job)))
                                .toList());
            case COMPLETION -> weighted(shop, shop.jobs, end::apply);
            case PRICE_OF_MACHINE ->
                weighted(shop, all.stream().flatMap(one -> one.modes().stream()).toList(), mode -> mode);
            case PRICE_IN_A_VARIABLE ->
                weighted(shop, all, operation -> {
                    IntVar price = model.newIntVar(0, operation.modes().isEmpty() ? 0 : 4, "");
                    operation
                            .modes()
                            .forEach(mode -> model.addEquality(price, shop.random.nextInt(5))
                                    .onlyEnforceIf(mode));
                    return price;
                });
            default -> weighted(shop, shop.jobs, job -> ofLateness(shop, lateness.apply(job)));
        };
    }

    private LinearArgument ofLateness(WrittenShop shop, LinearExpr lateness) {
        CpModel model = shop.model;
        if (this == TARDINESS) {
            return tardiness(shop, lateness);
        } else if (this == DEVIATION) {
            return max(
                    shop, List.of(LinearExpr.term(lateness, 2), LinearExpr.term(lateness, -1), LinearExpr.constant(0)));
        } else if (this == STEPS || this == STEPS_IN_A_VARIABLE) {
            return steps(shop, lateness);
        }
        Literal late = this == ON_TIME ? model.newBoolVar("").not() : model.newBoolVar("");
        if (this == LATE_BY_BIG_M) {
            model.addLessOrEqual(lateness, LinearExpr.term(late, 1000));
        } else {
            model.addLessOrEqual(lateness, 0).onlyEnforceIf(late.not());
        }
        model.addGreaterThan(lateness, 0).onlyEnforceIf(late);
        if (this != TARDINESS_IN_CASES) {
            return late;
        }
        IntVar tardiness = model.newIntVar(0, shop.horizon, "");
        model.addEquality(tardiness, lateness).onlyEnforceIf(late);
        model.addEquality(tardiness, 0).onlyEnforceIf(late.not());
        return tardiness;
    }

    private LinearArgument steps(WrittenShop shop, LinearExpr lateness) {
        CpModel model = shop.model;
        long[] limits = {-100, -1, 1, 100};
        List<Literal> bands = new ArrayList<>();
        LinearExprBuilder sum = LinearExpr.newBuilder();
        IntVar cost = model.newIntVar(0, this == STEPS ? 0 : 5, "");
        for (int k = 1; k < limits.length; k++) {
            BoolVar band = model.newBoolVar("");
            long price = shop.random.nextInt(6);
            model.addLinearConstraint(lateness, limits[k - 1] + 1, limits[k]).onlyEnforceIf(band);
            if (this != STEPS) {
                model.addEquality(cost, price).onlyEnforceIf(band);
            }
            bands.add(band);
            sum.addTerm(band, price);
        }
        model.addExactlyOne(bands);
        return this == STEPS ? sum : cost;
    }

    /** A variable for when each machine is done, and the greatest of those. */
    private static LinearArgument byMachine(WrittenShop shop, List<Operation> all) {
        List<IntVar> done = new ArrayList<>();
        for (int machine = 0; machine < Math.max(1, all.get(0).modes().size()); machine++) {
            done.add(shop.model.newIntVar(0, shop.horizon, ""));
            for (Operation operation : all) {
                shop.model
                        .addGreaterOrEqual(done.get(machine), operation.end())
                        .onlyEnforceIf(operation.modes().stream()
                                .skip(machine)
                                .limit(1)
                                .toArray(Literal[]::new));
            }
        }
        return max(shop, done);
    }

    private static <T> LinearExpr weighted(WrittenShop shop, List<T> parts, Function<T, LinearArgument> term) {
        LinearExprBuilder sum = LinearExpr.newBuilder();
        parts.forEach(part -> sum.addTerm(term.apply(part), shop.random.nextInt(1, 4)));
        return sum.build();
    }

    private static IntVar tardiness(WrittenShop shop, LinearExpr lateness) {
        return max(shop, List.of(lateness, LinearExpr.constant(0)));
    }

    private static IntVar max(WrittenShop shop, List<? extends LinearArgument> values) {
        IntVar max = shop.model.newIntVar(-shop.horizon, 2 * shop.horizon, "");
        shop.model.addMaxEquality(max, values);
        return max;
    }
}
