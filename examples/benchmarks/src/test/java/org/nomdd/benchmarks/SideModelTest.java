package org.nomdd.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.nomdd.model.Cost;
import org.nomdd.model.Task;

class SideModelTest {
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void bothModelsProveTheSameOptimum(boolean lags) {
        SideModel model = SideTables.generate(lags, 1, 5);
        Trial plain = model.plain(PlainSearch.PAIRS, 60);
        assertThat(plain.bound()).isPresent();
        assertThat(model.withNomdd(60).bound()).isEqualTo(plain.bound());
    }

    @Test
    void anOverlapOrABrokenSideConstraintStopsTheBenchmark() {
        SideModel model = SideModel.oneMachine(
                List.of(Task.of("a", 2), Task.of("b", 2)),
                List.of(Cost.completion(1), Cost.completion(1)),
                List.of(new SideConstraint.Lag(0, 1, 1)));
        assertThat(model.checkedCost(new int[] {0, 2})).isEqualTo(6);
        assertThatIllegalArgumentException().isThrownBy(() -> model.checkedCost(new int[] {0, 1}));
        assertThatIllegalArgumentException().isThrownBy(() -> model.checkedCost(new int[] {2, 0}));
    }
}
