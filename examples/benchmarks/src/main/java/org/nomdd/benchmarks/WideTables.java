package org.nomdd.benchmarks;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nomdd.benchmarks.Tables.Group;
import org.nomdd.cli.instance.Instance;

/** Problems whose windows are wide or missing: the ground of the priced diagram and of the local search. */
final class WideTables {
    private static final int SEEDS = 3;

    private WideTables() {}

    static Table dueDates(Bench bench) {
        // The smallest take milliseconds, so the JIT would otherwise decide their totals.
        bench.solve(Family.DUE_DATES.instances(bench.data(), "(wt[45]0|common-due|release)/.*"), 2);
        Table table = new Table("Folder", "Proved", "Total time", "SiPS", "Ratio", "Slowest");
        for (String folder :
                List.of("wt40", "wt50", "wt100", "common-due", "idle", "release", "wt200", "wt300", "fine")) {
            List<Known> instances = Family.DUE_DATES.instances(bench.data(), folder + "/.*");
            List<Trial> runs = bench.solve(instances, 120);
            double total = runs.stream().mapToDouble(Trial::seconds).sum();
            double peer = instances.stream().mapToDouble(Known::peerSeconds).sum();
            table.add(
                    folder,
                    Trial.provedOf(runs),
                    Table.seconds(total),
                    Table.seconds(peer),
                    Table.figure(total / peer),
                    Table.seconds(Trial.slowest(runs)));
        }
        return table;
    }

    /** Cicirello's first 40 have loose due dates, and most of those can be met. */
    static Table changeovers(Bench bench) {
        Map<Boolean, List<Known>> loose = Family.SETUP_TARDINESS.instances(bench.data(), ".*_0[0-3].\\.json").stream()
                .collect(Collectors.partitioningBy(known -> known.value().signum() == 0));
        List<Known> tight = Family.SETUP_TARDINESS.instances(bench.data(), ".*_(0[4-9]|1.).\\.json");
        return Tables.byGroup(
                bench,
                60,
                List.of(
                        new Group("1-39, optimum 0", Objects.requireNonNull(loose.get(true))),
                        new Group("1-39, the others", bench.sample(Objects.requireNonNull(loose.get(false)), 4)),
                        new Group("41-119", bench.sample(tight, 13))));
    }

    static Table ordering(Bench bench) {
        return Tables.byGroup(bench, 30, List.of(new Group("TSPLIB", Family.ORDERING.instances(bench.data()))));
    }

    static Table objectives(Bench bench) {
        Table table = new Table(
                "Problem",
                "Jobs",
                "Releases",
                "mdd proves",
                "Geometric mean",
                "Widest gap",
                "Plain CP-SAT proves",
                "Geometric mean",
                "Widest gap");
        for (Orders kind : List.of(Orders.ACCEPTANCE, Orders.LATE_JOBS, Orders.LATENESS)) {
            addBesideCpSat(table, bench, kind, 100, false);
            addBesideCpSat(table, bench, kind, 100, true);
        }
        addBesideCpSat(table, bench, Orders.PAUSABLE, 60, false);
        addBesideCpSat(table, bench, Orders.SHIFTS, 60, false);
        return table;
    }

    private static void addBesideCpSat(Table table, Bench bench, Orders kind, int jobs, boolean released) {
        List<Object> cells = new ArrayList<>(List.of(kind, jobs, released ? "yes" : "no"));
        for (Contender contender : List.of(Contender.MDD, Contender.PLAIN_CPSAT)) {
            List<Trial> runs = IntStream.range(0, SEEDS)
                    .mapToObj(seed -> bench.run(contender, kind + " " + seed, kind.generate(jobs, released, seed), 8))
                    .toList();
            cells.addAll(List.of(
                    Trial.provedOf(runs),
                    Table.seconds(Trial.geometricMean(runs)),
                    gap(runs.stream()
                            .max(Comparator.comparingDouble(WideTables::gapOf))
                            .orElseThrow())));
        }
        table.add(cells.toArray());
    }

    static Table thousandJobs(Bench bench) {
        Table table = new Table("Seed", "Cost", "Gap to the bound");
        for (int seed = 0; seed < SEEDS; seed++) {
            Trial run =
                    bench.run(Contender.MDD, "1,000 jobs " + seed, Orders.TARDINESS.generate(1_000, false, seed), 30);
            table.add(seed, run.cost().map(BigDecimal::toPlainString).orElse("none"), gap(run));
        }
        return table;
    }

    /** The same jobs with a year of breaks, and without them on due dates in working time. */
    static Table calendar(Bench bench) {
        Table table = new Table("Solver", "Jobs", "Proved", "No calendar", "A year of breaks", "Ratio");
        for (Contender contender : List.of(Contender.MDD, Contender.CHOCO)) {
            for (int jobs : List.of(10, 40)) {
                List<Trial> plain = new ArrayList<>();
                List<Trial> paused = new ArrayList<>();
                for (int seed = 0; seed < 4 * SEEDS; seed++) {
                    Instance machine = Orders.PAUSABLE.generate(jobs, false, seed);
                    paused.add(bench.run(contender, "calendar " + seed, machine, 10));
                    plain.add(bench.run(contender, "no calendar " + seed, Orders.withoutBreaks(machine), 10));
                }
                table.add(
                        contender,
                        jobs,
                        Trial.provedOf(
                                Stream.concat(plain.stream(), paused.stream()).toList()),
                        Table.seconds(Trial.geometricMean(plain)),
                        Table.seconds(Trial.geometricMean(paused)),
                        Table.figure(Trial.geometricMean(paused) / Trial.geometricMean(plain)));
            }
        }
        return table;
    }

    private static double gapOf(Trial run) {
        return run.cost().map(run::shortfall).orElse(Double.POSITIVE_INFINITY);
    }

    private static String gap(Trial run) {
        return Table.percent(gapOf(run)).replace("+", "");
    }
}
