package org.nomdd.benchmarks;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/** The tables that come from JMH. */
final class FilterTables {
    private FilterTables() {}

    static Table calls(Bench bench) {
        List<RunResult> results = run(
                CallBenchmark.class,
                new OptionsBuilder().param("data", bench.data().toString()).addProfiler(GCProfiler.class));
        double classic = score(results, "filter", "CLASSIC");
        Table table = new Table("Filter", "Time of a call", "Against classic", "Allocated in a call");
        for (RunResult result : results) {
            double bytes = Objects.requireNonNull(result.getSecondaryResults().get("gc.alloc.rate.norm"))
                    .getScore();
            table.add(
                    result.getParams().getParam("filter").toLowerCase(Locale.ROOT),
                    time(result),
                    Table.figure(result.getPrimaryResult().getScore() / classic),
                    Math.round(bytes) + " B");
        }
        return table;
    }

    static Table scale(Bench bench) {
        List<RunResult> results = run(ScaleBenchmark.class, new OptionsBuilder());
        double small = score(results, "tasks", "10000");
        Table table = new Table("Tasks", "Time to tighten", "Against 10,000");
        for (RunResult result : results) {
            table.add(
                    result.getParams().getParam("tasks"),
                    time(result),
                    Table.figure(result.getPrimaryResult().getScore() / small));
        }
        return table;
    }

    private static List<RunResult> run(Class<?> benchmark, ChainedOptionsBuilder options) {
        try {
            options.include(benchmark.getName()).shouldFailOnError(true).verbosity(VerboseMode.SILENT);
            return List.copyOf(new Runner(options.build()).run());
        } catch (RunnerException failure) {
            throw new IllegalStateException(benchmark.getSimpleName() + " failed", failure);
        }
    }

    private static double score(List<RunResult> results, String parameter, String value) {
        return results.stream()
                .filter(result -> result.getParams().getParam(parameter).equals(value))
                .findAny()
                .orElseThrow()
                .getPrimaryResult()
                .getScore();
    }

    private static String time(RunResult run) {
        Result<?> result = run.getPrimaryResult();
        return Table.figure(result.getScore()) + " ± " + Table.figure(result.getScoreError()) + " "
                + result.getScoreUnit().replace("/op", "").replace("us", "µs");
    }
}
