package org.nomdd.ortools.read;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.nomdd.model.Cost;
import org.nomdd.ortools.read.EndCosts.Case;
import org.nomdd.ortools.rows.Line;

class EndCostsTest {
    private static final long CEILING = 500;

    @Test
    void everyCostEqualsItsFormulaAtEveryEnd() {
        Random random = new Random(1);
        for (int round = 0; round < 2_000; round++) {
            long first = random.nextInt(-12, 12);
            long last = first + random.nextInt(15);
            List<Case> cases = Stream.generate(() -> new Case(lines(random, 3), lines(random, 5)))
                    .limit(random.nextInt(1, 4))
                    .toList();
            long floor = random.nextInt(-9, 10);
            EndCosts costs = new EndCosts(first, last);

            Cost sum = costs.sum(List.of(costs.cheapest(cases, floor, CEILING), costs.constant(-3)));

            LongStream.rangeClosed(first, last).forEach(end -> {
                long least = cases.stream()
                        .filter(each -> each.limits().stream().allMatch(limit -> limit.at(end) >= 0))
                        .mapToLong(each -> each.lines().stream()
                                .mapToLong(line -> line.at(end))
                                .reduce(floor, Math::max))
                        .reduce(CEILING, Math::min);
                assertThat(sum.at(end)).isEqualTo(least - floor - 3);
            });
        }
    }

    private static List<Line> lines(Random random, int limit) {
        return Stream.generate(() -> new Line(random.nextInt(-6, 7), random.nextInt(-30, 31)))
                .limit(random.nextInt(limit))
                .toList();
    }
}
