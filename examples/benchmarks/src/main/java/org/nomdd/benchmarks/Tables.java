package org.nomdd.benchmarks;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/** The two shapes of table in which contenders are compared on public instances. */
final class Tables {
    private Tables() {}

    /** One row for each contender. The last one given is the peer, and an unproved run counts with the time it took. */
    static Table byContender(Bench bench, List<Known> instances, int seconds, Contender... contenders) {
        Map<Contender, List<Trial>> trials = bench.compare(instances, seconds, contenders);
        Contender peer = contenders[contenders.length - 1];
        List<Trial> peers = Objects.requireNonNull(trials.get(peer));
        Table table =
                new Table("Solver", "Proved", "Proved by " + peer + " only", "Geometric mean", "Slowest", "Speed-up");
        trials.forEach((contender, runs) -> table.add(
                contender,
                Trial.provedOf(runs),
                IntStream.range(0, runs.size())
                        .filter(k -> peers.get(k).proved() && !runs.get(k).proved())
                        .count(),
                Table.seconds(Trial.geometricMean(runs)),
                Table.seconds(Trial.slowest(runs)),
                Table.figure(Trial.geometricMean(peers) / Trial.geometricMean(runs))));
        return table;
    }

    /** One row for each instance, then the totals. */
    static Table byInstance(Bench bench, List<Known> instances, int seconds, Contender... contenders) {
        Map<Contender, List<Trial>> trials = bench.compare(instances, seconds, contenders);
        Table table = new Table(row("Instance", "Known value", trials.keySet()));
        for (int index = 0; index < instances.size(); index++) {
            int k = index;
            Known known = instances.get(k);
            table.add(row(
                    known.name(),
                    known.value(),
                    trials.values().stream()
                            .map(runs -> runs.get(k).summary(known))
                            .toList()));
        }
        return table.add(row(
                        "Proved",
                        "",
                        trials.values().stream().map(Trial::provedOf).toList()))
                .add(row(
                        "Geometric mean",
                        "",
                        trials.values().stream()
                                .map(runs -> Table.seconds(Trial.geometricMean(runs)))
                                .toList()));
    }

    private static Object[] row(Object first, Object second, Collection<?> rest) {
        List<Object> cells = new ArrayList<>(List.of(first, second));
        cells.addAll(rest);
        return cells.toArray();
    }
}
