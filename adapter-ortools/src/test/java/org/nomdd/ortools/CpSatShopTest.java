package org.nomdd.ortools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpModelProto;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.Literal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.nomdd.NoMdd;
import org.nomdd.fixtures.ShopBruteForce;
import org.nomdd.fixtures.ShopBruteForce.Priced;
import org.nomdd.fixtures.ShopCase;
import org.nomdd.model.Mode;
import org.nomdd.model.Objective;
import org.nomdd.model.Problem;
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
        CpModel model = CpSat.newModel();
        CpSatShop shop = CpSatShop.builder(model, builder.precedence("a", "b").build(), Objective.makespan())
                .plain()
                .horizon(20)
                .post();
        model.addBoolOr(List.of(shop.runsOn("a", "mill"), shop.runsOn("a", "drill")));
        model.minimize(shop.cost());
        CpSolver solver = CpSat.newSolver();
        solver.solve(model);
        assertThat(solver.value(shop.end("b"))).isEqualTo(8);
        assertThat(solver.value(shop.start("b"))).isEqualTo(5);
        assertThat(List.of(shop.mode(0, 1), shop.presence("b"), shop.runsOn("b", "saw")))
                .allMatch(solver::booleanValue);
        shop.bound(9);
        assertThat(CpSat.optimum(model)).hasValue(9);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> shop.runsOn("a", "lathe"))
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
