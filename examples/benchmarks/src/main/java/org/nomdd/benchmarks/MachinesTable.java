package org.nomdd.benchmarks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Parallel machines and just-in-time job shops, on CP-SAT with and without the oracle. */
final class MachinesTable {
    private MachinesTable() {}

    static Table measure(Bench bench) {
        Table table = new Table(
                "Instances",
                "Limit",
                "Solver",
                "Proved",
                "Schedule",
                "Worst schedule",
                "Bound",
                "Better than the other");
        rows(table, bench, "parallel, 40 jobs", parallel(bench, 40), 10);
        rows(table, bench, "parallel, 100 jobs", bench.sample(parallel(bench, 100), 4), 30);
        rows(table, bench, "just-in-time", bench.sample(positive(bench, "just-in-time/.*"), 7), 10);
        return table;
    }

    /** A few published optima are off by one: wt40_071_m4 has 26,739, but its time-indexed LP bound is 26,740. */
    private static List<Known> parallel(Bench bench, int jobs) {
        return positive(bench, "parallel/wt" + jobs + "_.*").stream()
                .map(Known::offByOneAtMost)
                .toList();
    }

    /** An optimum of zero has no percentages, and is found at once, so those instances are left out. */
    private static List<Known> positive(Bench bench, String names) {
        return Family.SHOP_DUE_DATES.instances(bench.data(), names).stream()
                .filter(known -> known.value().signum() > 0)
                .toList();
    }

    private static void rows(Table table, Bench bench, String label, List<Known> sample, int seconds) {
        Map<Contender, List<Trial>> trials = bench.compare(sample, seconds, Contender.CPSAT, Contender.PLAIN_CPSAT);
        List<List<Trial>> both = new ArrayList<>(trials.values());
        trials.forEach((contender, runs) -> {
            List<Trial> others = both.get(1 - both.indexOf(runs));
            double[] excess = excesses(sample, runs);
            double[] theirs = excesses(sample, others);
            table.add(
                    label,
                    seconds + " s",
                    contender,
                    Trial.provedOf(runs),
                    Table.percent(Arrays.stream(excess).average().orElseThrow()),
                    Table.percent(Arrays.stream(excess).max().orElseThrow()),
                    Tables.meanBound(sample, runs),
                    IntStream.range(0, excess.length)
                            .filter(k -> excess[k] < theirs[k])
                            .count());
        });
    }

    private static double[] excesses(List<Known> sample, List<Trial> runs) {
        return IntStream.range(0, runs.size())
                .mapToDouble(k -> runs.get(k).excess(sample.get(k)))
                .toArray();
    }
}
