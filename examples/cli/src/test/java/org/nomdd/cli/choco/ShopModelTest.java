package org.nomdd.cli.choco;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.OptionalLong;
import org.chocosolver.solver.Model;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nomdd.cli.Samples;
import org.nomdd.cli.SeededShop;
import org.nomdd.cli.engine.Settings;
import org.nomdd.cli.instance.Shop;
import org.nomdd.cli.read.GoalReader;

class ShopModelTest {
    private static final int SEEDS = Integer.getInteger("nomdd.cases", 40);

    /** The engine starts from a heuristic's schedule, which in a small shop would hide one that the model has lost. */
    @Test
    void theModelsReachTheSameOptimumWithoutAFirstSchedule(@TempDir Path folder) {
        int feasible = 0;
        for (int seed = 0; seed < SEEDS; seed++) {
            SeededShop seeded = new SeededShop(seed);
            Shop shop = Samples.shop(folder, seeded.file.toString()).withGoal(GoalReader.read(seeded.objective()));
            OptionalLong plain = optimum(shop, false);
            assertThat(optimum(shop, true)).as("seed %d", seed).isEqualTo(plain);
            feasible += plain.isPresent() ? 1 : 0;
        }
        assertThat(feasible).isGreaterThan(SEEDS / 2);
    }

    private static OptionalLong optimum(Shop shop, boolean useMdd) {
        ShopModel model =
                ShopModel.of(shop, OptionalLong.empty(), Settings.defaults().withMdd(useMdd));
        Model choco = model.objective().getModel();
        choco.setObjective(Model.MINIMIZE, model.objective());
        OptionalLong best = OptionalLong.empty();
        while (choco.getSolver().solve()) {
            assertThat(shop.violations(model.schedule())).isEmpty();
            best = OptionalLong.of(shop.cost(model.schedule()));
            assertThat(best.getAsLong()).isLessThanOrEqualTo(model.objective().getValue());
        }
        return best;
    }
}
