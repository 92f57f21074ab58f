package org.nomdd.ortools.read;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.nomdd.model.Cost;
import org.nomdd.ortools.read.EndCosts.Line;

class EndCostsTest {
    @Test
    void everyCostEqualsItsFormulaAtEveryEnd() {
        Random random = new Random(1);
        for (int round = 0; round < 2_000; round++) {
            long first = random.nextInt(-12, 12);
            long last = first + random.nextInt(15);
            List<Line> lines = Stream.generate(() -> new Line(random.nextInt(-6, 7), random.nextInt(-30, 31)))
                    .limit(random.nextInt(7))
                    .toList();
            long floor = random.nextInt(-9, 10);
            Line limit = new Line(random.nextInt(1, 4) * (random.nextBoolean() ? 1L : -1L), random.nextInt(-20, 21));
            EndCosts costs = new EndCosts(first, last);

            Cost sum = costs.sum(List.of(costs.excess(lines, floor), costs.step(limit, 5), costs.constant(-3)));

            LongStream.rangeClosed(first, last).forEach(end -> {
                long highest = lines.stream().mapToLong(line -> line.at(end)).reduce(floor, Math::max);
                assertThat(sum.at(end)).isEqualTo(highest - floor + (limit.at(end) < 0 ? 5 : 0) - 3);
            });
        }
    }
}
