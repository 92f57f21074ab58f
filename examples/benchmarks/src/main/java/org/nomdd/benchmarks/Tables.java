package org.nomdd.benchmarks;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/** The two shapes of table for public instances. The result on each instance is in the log. */
final class Tables {
    private Tables() {}

    /** Some instances that share a row. */
    record Group(String name, List<Known> instances) {}

    /** One row for each contender. The last one given is the peer, and an unproved run counts with the time it took. */
    static Table byContender(Bench bench, List<Known> instances, int seconds, Contender... contenders) {
        Map<Contender, List<Trial>> trials = bench.compare(instances, seconds, contenders);
        Contender peer = contenders[contenders.length - 1];
        List<Trial> peers = Objects.requireNonNull(trials.get(peer));
        Table table = new Table(
                "Solver", "Proved", "Proved by " + peer + " only", "Worst schedule", "Mean", "Slowest", "Speed-up");
        trials.forEach((contender, runs) -> table.add(
                contender,
                Trial.provedOf(runs),
                IntStream.range(0, runs.size())
                        .filter(k -> peers.get(k).proved() && !runs.get(k).proved())
                        .count(),
                worstSchedule(instances, runs),
                Table.seconds(Trial.geometricMean(runs)),
                Table.seconds(Trial.slowest(runs)),
                Table.figure(Trial.geometricMean(peers) / Trial.geometricMean(runs))));
        return table;
    }

    /** One row for each group, solved by the stand-alone solver. */
    static Table byGroup(Bench bench, int seconds, List<Group> groups) {
        Table table = new Table("Instances", "Proved", "Slowest proof", "Worst schedule", "Mean bound");
        for (Group group : groups) {
            List<Known> instances = group.instances();
            List<Trial> runs = bench.solve(instances, seconds);
            table.add(
                    group.name(),
                    Trial.provedOf(runs),
                    Trial.slowestProof(runs),
                    worstSchedule(instances, runs),
                    meanBound(instances, runs));
        }
        return table;
    }

    /** Against the known values. */
    static String meanBound(List<Known> instances, List<Trial> runs) {
        return Table.percent(-IntStream.range(0, runs.size())
                .mapToDouble(k -> runs.get(k).shortfall(instances.get(k).value()))
                .average()
                .orElseThrow());
    }

    /** With its instance, unless it has the known value. */
    static String worstSchedule(List<Known> instances, List<Trial> runs) {
        int worst = IntStream.range(0, runs.size())
                .boxed()
                .max(Comparator.comparingDouble(k -> runs.get(k).excess(instances.get(k))))
                .orElseThrow();
        String against = runs.get(worst).against(instances.get(worst));
        return against.matches("\\+0\\.00%|cost 0")
                ? against
                : against + " (" + instances.get(worst).name().replaceAll(".*/|\\.[a-z]+$", "") + ")";
    }
}
