package org.nomdd.ortools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpModelProto;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.IntervalVar;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.Literal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.nomdd.NoMdd;
import org.nomdd.Solution;
import org.nomdd.fixtures.ShopBruteForce;
import org.nomdd.fixtures.ShopBruteForce.Priced;
import org.nomdd.fixtures.ShopCase;
import org.nomdd.model.Cost;
import org.nomdd.model.Filter;
import org.nomdd.model.Mode;
import org.nomdd.model.Objective;
import org.nomdd.model.Problem;
import org.nomdd.model.Schedule;
import org.nomdd.model.Shop;
import org.nomdd.model.ShopBuilder;
import org.nomdd.model.Task;

class CpSatShopTest {
    private static final int SEEDS = Integer.getInteger("nomdd.seeds", 30);

    /** Later than every deadline of a case. */
    private static final long HORIZON = 1000;

    private static CpSatShop post(CpModel model, ShopCase given) {
        return CpSatShop.builder(model, given.shop(), given.objective())
                .horizon(HORIZON)
                .post();
    }

    @Test
    void theSolutionsAndTheirCostsAreThoseOfBruteForce() {
        for (int seed = 0; seed < SEEDS; seed++) {
            ShopCase given = ShopCase.random(seed);
            Shop shop = given.shop();
            CpModel model = CpSat.newModel();
            CpSatShop posted = post(model, given);
            for (int task = 0; task < shop.tasks().size(); task++) {
                // The times of an absent task would only multiply the solutions.
                Task own = shop.tasks().get(task);
                Literal absent = posted.presence(task).not();
                model.addEquality(posted.start(task), own.release()).onlyEnforceIf(absent);
                model.addEquality(posted.end(task), own.release() + own.duration())
                        .onlyEnforceIf(absent);
                for (Mode mode : shop.modes(task)) {
                    model.addEquality(
                                    posted.interval(task, mode.index()).getSizeExpr(),
                                    mode.work().duration())
                            .onlyEnforceIf(posted.mode(task, mode.index()).not());
                }
            }
            Map<List<Object>, Long> found = new HashMap<>();
            for (Priced one : CpSat.solutions(
                    model, values -> new Priced(posted.schedule(values), values.applyAsLong(posted.cost())))) {
                assertThat(one.cost())
                        .as("seed %d", seed)
                        .isEqualTo(NoMdd.cost(shop, given.objective(), one.schedule()));
                found.merge(ShopBruteForce.key(one.schedule()), one.cost(), Math::min);
            }
            assertThat(found)
                    .as("seed %d", seed)
                    .isEqualTo(ShopBruteForce.solutions(shop, given.objective()).stream()
                            .collect(Collectors.toMap(one -> ShopBruteForce.key(one.schedule()), Priced::cost)));
        }
    }

    /** Odd seeds have a side constraint, and every other one of those a larger objective. */
    @Test
    void theOptimumIsThatOfBruteForceWithAndWithoutTheOracle() {
        for (int seed = 0; seed < 3 * SEEDS; seed++) {
            ShopCase given = ShopCase.random(seed);
            boolean isRestricted = seed % 2 == 1;
            long weight = seed % 4 == 3 ? 2 : 1;
            long reward = seed % 4 == 3 ? 3 : 0;
            OptionalLong optimum = ShopBruteForce.solutions(given.shop(), given.objective()).stream()
                    .filter(one -> !isRestricted
                            || one.schedule().placement(0).stream().allMatch(at -> at.start() % 2 == 0))
                    .mapToLong(one ->
                            weight * one.cost() - (one.schedule().placement(1).isPresent() ? reward : 0))
                    .min();
            CpModel model = CpSat.newModel();
            // The default horizon keeps an optimum of the shop alone.
            CpSatShop posted = seed % 4 == 0
                    ? CpSatShop.builder(model, given.shop(), given.objective())
                            .plain()
                            .post()
                    : post(model, given);
            if (isRestricted) {
                model.addEquality(posted.start(0), LinearExpr.term(model.newIntVar(-HORIZON, HORIZON, ""), 2))
                        .onlyEnforceIf(posted.presence(0));
            }
            model.minimize(
                    LinearExpr.newBuilder().addTerm(posted.cost(), weight).addTerm(posted.presence(1), -reward));
            assertThat(CpSat.optimum(model)).as("seed %d", seed).isEqualTo(optimum);
            Oracle oracle = Oracle.of(model).withShop(posted).withUpperBoundCuts(seed % 3 == 0);
            assertThat(oracle.solve(CpSat.newSolver()).objective())
                    .as("seed %d", seed)
                    .isEqualTo(optimum);
            Report report = oracle.apply();
            assertThat(report.skipped())
                    .as("seed %d", seed)
                    .noneMatch(why -> reward == 0 && why.contains("not be read"));
            assertThat(CpSat.optimum(model)).as("seed %d", seed).isEqualTo(optimum);
        }
    }

    @Test
    void theOracleSolvesTheDeclaredShopInsideALargerObjective() {
        ShopBuilder builder = Shop.builder();
        List.of("saw", "mill").forEach(builder::machine);
        List.of("a", "b", "c").forEach(name -> builder.task(name).on("saw", 2).on("mill", 3));
        Shop shop = builder.build();
        Objective objective = Objective.sum(Collections.nCopies(3, Cost.completion(1)));
        CpModel model = CpSat.newModel();
        CpSatShop posted = CpSatShop.post(model, shop, objective);
        model.minimize(LinearExpr.newBuilder().addTerm(posted.cost(), 10).add(model.newIntVar(4, 9, "own")));
        List<Solution> heard = new ArrayList<>();
        Report report =
                Oracle.of(model).withShop(posted).withListener(heard::add).apply();
        // The saw ends two tasks at 2 and 4, and the mill one at 3.
        assertThat(report.objective()).hasValue(94);
        Solution last = heard.get(heard.size() - 1);
        assertThat(NoMdd.cost(shop, objective, last.schedule().orElseThrow())).isEqualTo(9);
        assertThat(report.bound()).hasValue(10 * last.bound().orElseThrow() + 4);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Oracle.of(CpSat.newModel()).withShop(posted));
    }

    @Test
    void aSequenceTakesTheGreatestTardinessButNoCostByMachine() {
        CpModel model = CpSat.newModel();
        IntervalVar[] tasks = {CpSat.task(model, "a", 0, 20, 4), CpSat.task(model, "b", 0, 20, 3)};
        Sequence sequence = Sequence.builder(model, tasks)
                .precedence(0, 1)
                .filter(Filter.CLASSIC)
                .width(2)
                .build();
        Objective late = Objective.maxTardiness(Objective.NO_DUE_DATE, 5);
        LinearExpr cost = sequence.cost(late.plus(Objective.maxLateness(Objective.NO_DUE_DATE, 5)));
        model.minimize(cost);
        assertThat(CpSat.optimum(model)).hasValue(4);
        assertThat(Oracle.of(model).withSequence(sequence).apply().bound()).hasValue(4);
        IntVar tied = model.newIntVar(0, 20, "tied");
        model.addGreaterOrEqual(tied, LinearExpr.affine(tasks[1].getEndExpr(), 1, -5));
        model.minimize(tied);
        assertThat(Oracle.of(model)
                        .withCost(tied, List.of(tasks[1], tasks[0]), Objective.maxTardiness(5, Objective.NO_DUE_DATE))
                        .bound()
                        .bound())
                .hasValue(2);
        Objective own = Objective.byMachine(List.of(Objective.setupCost()));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> sequence.cost(own))
                .withMessageContaining("shop");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Oracle.of(model).withCost(cost, List.of(tasks), own))
                .withMessageContaining("shop");
    }

    @Test
    void aScheduleBecomesACompleteHint() {
        for (int seed = 0; seed < SEEDS / 2; seed++) {
            ShopCase given = ShopCase.random(seed);
            for (Priced one : ShopBruteForce.solutions(given.shop(), given.objective()).stream()
                    .limit(1)
                    .toList()) {
                CpModel model = CpSat.newModel();
                CpSatShop posted = post(model, given);
                model.minimize(posted.cost());
                assertThat(posted.hint(one.schedule())).as("seed %d", seed).isTrue();
                CpSat.assertHintIsCompleteAndFeasible(model);
                assertThat(CpSat.hintedValue(model)).as("seed %d", seed).hasValue(one.cost());
            }
        }
    }

    @Test
    void tasksAndMachinesAreKnownByName() {
        ShopBuilder builder = Shop.builder();
        List.of("saw", "mill", "drill").forEach(builder::machine);
        builder.task("a").on("saw", 2).on("mill", 5).on("mill", 7);
        builder.task("b").on("saw", 3);
        Shop shop = builder.precedence("a", "b").build();
        CpModel model = CpSat.newModel();
        CpSolver solver = CpSat.newSolver();
        CpSatShop posted =
                CpSatShop.builder(model, shop, Objective.makespan()).horizon(20).post();
        model.addBoolOr(List.of(posted.runsOn("a", "mill"), posted.runsOn("a", "drill")));
        model.minimize(posted.cost());
        Report report = Oracle.of(model).withShop(posted).solve(solver);
        Schedule schedule = posted.schedule(report::value);
        assertThat(schedule.mode(0)).isEqualTo(1);
        assertThat(solver.value(posted.end("b"))).isEqualTo(8);
        assertThat(solver.value(posted.start("b"))).isEqualTo(5);
        assertThat(List.of(posted.mode(0, 1), posted.presence("b"), posted.runsOn("b", "saw")))
                .allMatch(solver::booleanValue);
        model.addGreaterOrEqual(posted.cost(), 9);
        assertThat(CpSat.optimum(model)).hasValue(9);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> posted.runsOn("a", "lathe"))
                .withMessageContaining("lathe");
    }

    @Test
    void numbersThatAreTooLargeLeaveTheModelAsItWas() {
        CpModel model = CpSat.newModel();
        model.newBoolVar("own");
        CpModelProto before = model.model();
        Shop shop = Shop.of(Problem.of(Task.of("a", 1L << 50), Task.of("b", 1L << 50)));
        for (long weight : new long[] {3000, 1L << 40}) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() ->
                            CpSatShop.post(model, shop, Objective.makespan().times(weight)))
                    .withMessageContaining("2^62");
            assertThat(model.model()).isEqualTo(before);
        }
    }
}
