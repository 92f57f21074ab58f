package org.nomdd.cli.replay;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.junit.jupiter.api.Test;

class ResultsTest {
    private final Results results = new Results();

    private void add(String instance, Variant variant, long nodes, double seconds) {
        Outcome outcome = new Outcome(nodes, 0, List.of(), seconds, Optional.empty());
        results.add(new Row(instance, 4, "choco", variant, true, outcome, OptionalLong.empty()));
    }

    @Test
    void measuresUseOnlyTheInstancesThatBothModelsFinished() {
        add("a", Variant.BASELINE, 110, 3);
        add("a", Variant.EXACT, 100, 1.5);
        add("b", Variant.BASELINE, 999, 7);

        assertThat(results.expansions(Variant.BASELINE)).containsExactly(10);
        assertThat(results.ratio(Variant.EXACT, Outcome::seconds)).isEqualTo(0.5);
        assertThat(results.timeRatios(Variant.BASELINE)).containsExactly(2, 1);
        assertThat(results.timeRatios(Variant.EXACT)).containsExactly(1, Double.POSITIVE_INFINITY);
    }
}
