package org.nomdd.benchmarks;

import java.util.List;
import java.util.stream.Stream;
import org.nomdd.benchmarks.Tables.Group;

/** The travelling salesman with time windows: one machine with setups. */
final class TsptwTables {
    private static final int SAMPLE = 30;

    private TsptwTables() {}

    static Table bySet(Bench bench, Family family) {
        return Tables.byGroup(
                bench,
                30,
                Stream.of("Dumas", "Langevin", "AFG", "SolomonPotvinBengio")
                        .map(set -> new Group(set, family.instances(bench.data(), set + "/.*")))
                        .toList());
    }

    static Table wide(Bench bench) {
        List<Known> gendreau = bench.sample(Family.TSPTW_WIDE.instances(bench.data(), "Gendreau.*"), 12);
        List<Known> ohlmann = bench.sample(Family.TSPTW_WIDE.instances(bench.data(), "Ohlmann.*"), 3);
        return Tables.byGroup(
                bench, 60, List.of(new Group("Gendreau", gendreau), new Group("Ohlmann-Thomas", ohlmann)));
    }

    /** The sample is evenly spaced through {@code values.csv}, so each set has its share. */
    static Table onCpSat(Bench bench) {
        List<Known> sample = bench.sample(Family.TSPTW_TRAVEL.instances(bench.data()), SAMPLE);
        return Tables.byContender(bench, sample, 20, Contender.CPSAT, Contender.PLAIN_CPSAT);
    }
}
