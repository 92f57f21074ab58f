package org.nomdd.benchmarks;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nomdd.cli.instance.Generator;
import org.nomdd.cli.instance.Instance;
import org.nomdd.model.Cost;
import org.nomdd.model.Problem;
import org.nomdd.model.Task;

/** The just-in-time problem: the paper's files, and larger ones from its generator. */
final class JitTables {
    private static final int SEEDS = 3;

    private JitTables() {}

    static Table allFiles(Bench bench) {
        Table table = new Table("Solver", "Proved", "Geometric mean", "Slowest");
        bench.compare(Family.PAPER_JIT.instances(bench.data()), 20, Contender.MDD, Contender.CHOCO, Contender.CPSAT)
                .forEach((contender, runs) -> table.add(
                        contender,
                        Trial.provedOf(runs),
                        Table.seconds(Trial.geometricMean(runs)),
                        Table.seconds(Trial.slowest(runs))));
        return table;
    }

    static Table fortyJobs(Bench bench) {
        List<Known> files = Family.PAPER_JIT.instances(bench.data(), "jit40/.*");
        return Tables.byContender(
                bench, files, 20, Contender.MDD, Contender.CHOCO, Contender.CPSAT, Contender.PLAIN_CPSAT);
    }

    static Table generated(Bench bench) {
        Table table =
                new Table("Solver", "Jobs", "Overlap", "Proved", "Slowest", "With times × 1,000", "Ratio of the means");
        addGenerated(table, bench, Contender.CPSAT, 1_000, 2);
        addGenerated(table, bench, Contender.MDD, 10_000, 2);
        addGenerated(table, bench, Contender.MDD, 100, 6);
        return table;
    }

    private static void addGenerated(Table table, Bench bench, Contender contender, int jobs, int overlap) {
        List<Generator> generators = IntStream.rangeClosed(1, SEEDS)
                .mapToObj(seed -> Generator.of(jobs, overlap, seed))
                .toList();
        // The finer unit goes first, so that it is not the one that gains from a warmer JVM.
        List<Trial> fine = run(bench, contender, generators, 1_000);
        List<Trial> coarse = run(bench, contender, generators, 1);
        table.add(
                contender,
                jobs,
                "±" + overlap,
                Trial.provedOf(Stream.concat(coarse.stream(), fine.stream()).toList()),
                Table.seconds(Trial.slowest(coarse)),
                Table.seconds(Trial.slowest(fine)),
                Table.figure(Trial.geometricMean(fine) / Trial.geometricMean(coarse)));
    }

    private static List<Trial> run(Bench bench, Contender contender, List<Generator> generators, long unit) {
        return generators.stream()
                .map(generator -> bench.run(contender, generator + " × " + unit, scaled(generator, unit), 30))
                .toList();
    }

    private static Instance scaled(Generator generator, long unit) {
        List<Generator.Job> jobs = generator.jobs();
        List<Task> tasks = IntStream.range(0, jobs.size())
                .mapToObj(k -> Task.of("t" + k, unit * jobs.get(k).duration())
                        .withWindow(
                                unit * jobs.get(k).release(), unit * jobs.get(k).deadline()))
                .toList();
        return Instance.of(
                Problem.of(tasks),
                jobs.stream()
                        .map(job -> Cost.earlinessTardiness(unit * job.due(), 1, 1))
                        .toList());
    }
}
