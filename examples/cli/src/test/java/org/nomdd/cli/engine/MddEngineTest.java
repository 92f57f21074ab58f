package org.nomdd.cli.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nomdd.Solution;
import org.nomdd.cli.Samples;
import org.nomdd.cli.instance.Goal;
import org.nomdd.cli.instance.Instance;
import org.nomdd.cli.read.Format;

class MddEngineTest {
    @ParameterizedTest
    @CsvSource({
        "paper-jit, .*, '', 80",
        "airland, airland[1-8], .txt, 8",
        "tsptw, .*/(rbg010a|rbg041a|n60w40.001|N40ft201|rc_203.2|rc_207.1).\\w+, '', 12"
    })
    void thePublishedValuesAreProved(String family, String names, String suffix, int count) {
        Path folder = Samples.published(family);
        List<String[]> rows = Samples.text(folder.resolve("values.csv"))
                .lines()
                .skip(1)
                .map(row -> row.split(","))
                .filter(row -> row[0].matches(names))
                .toList();
        assertThat(rows).hasSize(count).allSatisfy(row -> {
            Instance read = Format.readAny(folder.resolve(row[0] + suffix), warning -> {});
            Instance instance = row[1].equals("makespan") ? read.withGoal(Goal.MAKESPAN) : read;
            Solution outcome = Search.run(new MddEngine(), instance, Settings.defaults());
            assertThat(outcome.status()).isEqualTo(Solution.Status.OPTIMAL);
            assertThat(instance.costScale().toDecimal(outcome.objective().orElseThrow()))
                    .isCloseTo(new BigDecimal(row[2]), within(new BigDecimal("0.01")));
        });
    }
}
