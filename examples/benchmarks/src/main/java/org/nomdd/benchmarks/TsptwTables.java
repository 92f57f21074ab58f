package org.nomdd.benchmarks;

import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The travelling salesman with time windows: one machine with setups. */
final class TsptwTables {
    private static final int SAMPLE = 30;

    private TsptwTables() {}

    static Table bySet(Bench bench, Family family) {
        Table table = new Table("Set", "Proved", "Slowest proof", "Not proved, with the cost against the known value");
        for (String set : List.of("Dumas", "Langevin", "AFG", "SolomonPotvinBengio")) {
            List<Known> instances = family.instances(bench.data(), set + "/.*");
            List<Trial> runs = Objects.requireNonNull(
                    bench.compare(instances, 30, Contender.MDD).get(Contender.MDD));
            String open = IntStream.range(0, runs.size())
                    .filter(k -> !runs.get(k).proved())
                    .mapToObj(k -> instances.get(k).name().replaceAll(".*/|\\.[a-z]+$", "") + " "
                            + Table.percent(runs.get(k).excess(instances.get(k))))
                    .collect(Collectors.joining(", "));
            table.add(
                    set,
                    Trial.provedOf(runs),
                    Table.seconds(
                            Trial.slowest(runs.stream().filter(Trial::proved).toList())),
                    open);
        }
        return table;
    }

    /** The sample is evenly spaced through {@code values.csv}, so each set has its share. */
    static Table onCpSat(Bench bench) {
        List<Known> sample = bench.sample(Family.TSPTW_TRAVEL.instances(bench.data()), SAMPLE);
        return Tables.byContender(bench, sample, 20, Contender.CPSAT, Contender.PLAIN_CPSAT);
    }
}
