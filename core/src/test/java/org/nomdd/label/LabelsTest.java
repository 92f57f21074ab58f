package org.nomdd.label;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.nomdd.work.Budget;

class LabelsTest {
    private final Budget budget = Budget.unlimited();
    private final SplittableRandom random = new SplittableRandom(1);

    @Test
    void theEnvelopeIsThePointwiseLeastCostWithNothingDominated() {
        Envelope envelope = new Envelope(budget.meter());
        for (int round = 0; round < 1000; round++) {
            Labels in = randomLabels(random.nextInt(1, 25));
            Labels out = new Labels(budget.account());
            IntStream.range(0, in.size()).forEach(envelope::offer);
            envelope.reduce(in, out);
            assertThat(leastCosts(out)).isEqualTo(leastCosts(in));
            for (int label = 1; label < out.size(); label++) {
                assertThat(out.from(label)).isGreaterThan(out.to(label - 1));
                assertThat(out.cost(label)).isLessThan(out.costAt(label - 1, out.to(label - 1)));
            }
        }
    }

    @Test
    void theBeamKeepsTheLabelsThatSortingWouldAndKnowsTheBestOneDropped() {
        for (int round = 0; round < 300; round++) {
            int width = random.nextInt(1, 30);
            Labels in = randomLabels(width + random.nextInt(1, 200));
            Beam beam = new Beam(width, budget.account());
            beam.clear();
            beam.offer(in);
            beam.cut();
            List<Integer> sorted = IntStream.range(0, in.size())
                    .boxed()
                    .sorted(Comparator.<Integer>comparingLong(in::rank).thenComparingLong(in::from))
                    .toList();
            assertThat(IntStream.range(0, beam.labels.size()).map(beam.labels::step))
                    .isEqualTo(sorted.stream().limit(width).sorted().toList());
            assertThat(beam.leastDropped()).isEqualTo(in.rank(sorted.get(width)));
        }
    }

    private Labels randomLabels(int count) {
        Labels labels = new Labels(budget.account());
        for (int label = 0; label < count; label++) {
            long from = random.nextInt(-10, 10);
            labels.add(from, from + random.nextInt(10), random.nextInt(40), -random.nextInt(1, 6));
            labels.setOrigin(label, 0, label, 0);
            labels.setEdge(label, 0, 0, random.nextInt(-4, 4));
        }
        return labels;
    }

    private static long[] leastCosts(Labels labels) {
        return IntStream.range(-10, 20)
                .mapToLong(time -> IntStream.range(0, labels.size())
                        .filter(label -> labels.from(label) <= time)
                        .mapToLong(label -> labels.costAt(label, Math.min(time, labels.to(label))))
                        .min()
                        .orElse(Long.MAX_VALUE))
                .toArray();
    }
}
