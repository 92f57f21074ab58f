package org.nomdd.ortools;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.IntervalVar;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.LinearExprBuilder;
import com.google.ortools.sat.Literal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.nomdd.model.Cost;
import org.nomdd.model.Objective;
import org.nomdd.model.Options;
import org.nomdd.model.Problem;
import org.nomdd.model.Schedule;
import org.nomdd.network.Domains;
import org.nomdd.network.Fixpoint;
import org.nomdd.network.Linear;
import org.nomdd.network.Shop;
import org.nomdd.network.ShopSchedule;
import org.nomdd.ortools.encode.PostedSequence;
import org.nomdd.ortools.read.Decomposition;
import org.nomdd.ortools.read.Goal;
import org.nomdd.ortools.read.MachineGoal;
import org.nomdd.ortools.read.ModelRelaxation;
import org.nomdd.ortools.read.ShopGoal;
import org.nomdd.ortools.read.StatedObjective;

/** The goals that are read from a feasible model, held against what they promise. */
final class Goals {
    final Decomposition read;

    private final ModelRelaxation relaxation;
    private final Domains domains;
    private final Linear objective;

    Goals(CpModel model, Sequence... sequences) {
        List<PostedSequence> posted = Stream.of(sequences).map(Sequence::posted).toList();
        relaxation = ModelRelaxation.of(model, posted, () -> false);
        domains = new Domains(relaxation.domains);
        new Fixpoint(relaxation.network(), domains, Options.defaults()).run();
        objective = StatedObjective.of(relaxation.model).orElseThrow().sum();
        read = new Decomposition(
                relaxation,
                domains,
                objective,
                posted.stream().flatMap(one -> one.goals.stream()).toList(),
                () -> {});
    }

    /** The model's own optimum, without the offset. */
    static long bareOptimum(CpModel model) {
        return CpSat.optimum(model).orElseThrow()
                - (long) model.model().getObjective().getOffset();
    }

    List<Goal> all() {
        return Stream.concat(
                        read.parts.stream().filter(part -> part.weight() > 0).map(Decomposition.Part::goal),
                        read.unpriced.stream())
                .toList();
    }

    /** The solution solves each goal at no more than the goal's cost, and the objective pays for them all. */
    void assertKeptBy(List<Long> solution) {
        ToLongFunction<Linear> values = sum -> sum.value(solution::get);
        long paid = values.applyAsLong(read.rest());
        for (Goal goal : all()) {
            List<Schedule> schedules = goal.machines().stream()
                    .map(machine -> relaxation.schedule(machine, values))
                    .toList();
            Shop shop = shop(goal);
            Shop withoutLateness = new Shop(shop.machines(), shop.operations(), shop.lags(), shop.makespanWeight(), 0);
            ShopSchedule schedule = new ShopSchedule(schedules);
            assertThat(schedule.violations(shop)).isEmpty();
            assertThat(values.applyAsLong(goal.cost()))
                    .isGreaterThanOrEqualTo(Math.max(schedule.cost(shop), schedule.cost(withoutLateness)));
            paid += values.applyAsLong(goal.cost());
        }
        assertThat(paid).isLessThanOrEqualTo(values.applyAsLong(objective));
    }

    /** The objective's bare sum if each goal is at its own optimum, which CP-SAT finds on a model of its own. */
    long optimum() {
        long sum = domains.min(read.rest());
        for (Goal goal : all()) {
            sum += optimum(shop(goal)).orElseThrow();
        }
        return sum;
    }

    private Shop shop(Goal goal) {
        return goal instanceof MachineGoal lone ? asShop(lone) : ((ShopGoal) goal).shop();
    }

    private Shop asShop(MachineGoal goal) {
        Objective given = goal.objective();
        Problem problem = goal.problem(domains);
        List<Shop.Operation> operations = goal.machine().tasks().stream()
                .map(task -> new Shop.Operation(
                        "",
                        List.of(new Shop.Mode(0, task)),
                        problem.tasks().get(task).isOptional(),
                        given.absenceCosts().isEmpty()
                                ? 0
                                : given.absenceCosts().get(task),
                        goal.isTardiness() ? OptionalLong.of(given.dueDates().get(task)) : OptionalLong.empty()))
                .toList();
        List<Cost> costs =
                given.costs().isEmpty() ? Collections.nCopies(operations.size(), Cost.zero()) : given.costs();
        Objective changeovers = given.setupPrices().map(Objective::setupCost).orElseGet(Objective::setupCost);
        Objective own = Objective.sum(costs).plus(changeovers.times(given.setupWeight()));
        return new Shop(
                List.of(new Shop.Machine("", problem, own)),
                operations,
                List.of(),
                given.makespanWeight(),
                given.latenessWeight());
    }

    /** For machines without breaks. A negative greatest lateness counts as 0. */
    private static OptionalLong optimum(Shop shop) {
        CpModel model = CpSat.newModel();
        LinearExprBuilder cost = LinearExpr.newBuilder();
        List<List<IntervalVar>> machines = new ArrayList<>();
        for (Shop.Machine machine : shop.machines()) {
            List<IntervalVar> intervals = machine.problem().tasks().stream()
                    .map(task -> CpSat.interval(model, task))
                    .toList();
            Sequence.Builder sequence =
                    Sequence.on(model, intervals).precedences(machine.problem().precedences());
            machine.problem().setups().ifPresent(sequence::setups);
            cost.add(sequence.post().cost(machine.objective()));
            machines.add(intervals);
        }
        IntVar makespan = model.newIntVar(0, 1000, "");
        IntVar lateness = model.newIntVar(0, 1000, "");
        List<IntervalVar> mains = new ArrayList<>();
        for (Shop.Operation operation : shop.operations()) {
            IntVar start = model.newIntVar(0, 1000, "");
            IntVar end = model.newIntVar(0, 1000, "");
            Literal runs = operation.optional() ? model.newBoolVar("") : model.trueLiteral();
            LinearExprBuilder count = LinearExpr.newBuilder();
            for (Shop.Mode mode : operation.modes()) {
                IntervalVar own = machines.get(mode.machine()).get(mode.task());
                model.addEquality(start, own.getStartExpr()).onlyEnforceIf(presence(model, own));
                model.addEquality(end, own.getEndExpr()).onlyEnforceIf(presence(model, own));
                count.add(presence(model, own));
            }
            model.addEquality(count, runs);
            model.addGreaterOrEqual(makespan, end).onlyEnforceIf(runs);
            operation
                    .due()
                    .ifPresent(due -> model.addGreaterOrEqual(lateness, LinearExpr.affine(end, 1, -due))
                            .onlyEnforceIf(runs));
            cost.addTerm(runs.not(), operation.absenceCost());
            mains.add(model.newOptionalIntervalVar(start, model.newIntVar(0, 1000, ""), end, runs, ""));
        }
        for (Shop.Lag lag : shop.lags()) {
            IntervalVar before = mains.get(lag.before());
            IntervalVar after = mains.get(lag.after());
            model.addLinearConstraint(
                            LinearExpr.newBuilder().add(after.getStartExpr()).addTerm(before.getEndExpr(), -1),
                            lag.min(),
                            lag.max().orElse(1000))
                    .onlyEnforceIf(new Literal[] {presence(model, before), presence(model, after)});
        }
        model.minimize(cost.addTerm(makespan, shop.makespanWeight()).addTerm(lateness, shop.latenessWeight()));
        return CpSat.optimum(model);
    }

    private static Literal presence(CpModel model, IntervalVar interval) {
        List<Integer> literals =
                model.getBuilder().getConstraints(interval.getIndex()).getEnforcementLiteralList();
        return literals.isEmpty() ? model.trueLiteral() : model.getBoolVarFromProtoIndex(literals.get(0));
    }
}
