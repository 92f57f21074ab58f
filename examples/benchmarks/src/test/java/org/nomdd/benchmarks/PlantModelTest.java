package org.nomdd.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.nomdd.model.Cost;
import org.nomdd.model.Task;

class PlantModelTest {
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void bothModelsProveTheSameOptimum(boolean lags) {
        Plant plant = SideTables.generate(lags, 1, 5);
        Trial plain = PlantModel.plain(plant, PlainSearch.PAIRS, 60);
        assertThat(plain.bound()).isPresent();
        assertThat(PlantModel.withNomdd(plant, 60).bound()).isEqualTo(plain.bound());
    }

    @Test
    void anOverlapOrABrokenSideConstraintStopsTheBenchmark() {
        Plant plant = Plant.oneMachine(
                List.of(Task.of("a", 2), Task.of("b", 2)),
                List.of(Cost.completion(1), Cost.completion(1)),
                List.of(new SideConstraint.Lag(0, 1, 1)));
        assertThat(plant.checkedCost(new int[] {0, 2})).isEqualTo(6);
        assertThatIllegalStateException().isThrownBy(() -> plant.checkedCost(new int[] {0, 1}));
        assertThatIllegalStateException().isThrownBy(() -> plant.checkedCost(new int[] {2, 0}));
    }
}
