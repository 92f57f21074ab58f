package org.nomdd.benchmarks;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.nomdd.cli.instance.Instance;
import org.nomdd.model.Filter;
import org.nomdd.model.Options;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** One call of a filter during search, on the paper's 80 instances. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(2)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
public class CallBenchmark {
    @Param({"EXACT", "CLASSIC"})
    public Filter filter = Filter.EXACT;

    @Param("data")
    public String data = "";

    private final List<RecordedSearch> searches = new ArrayList<>();
    private int current;

    /** Records a search on each instance. */
    @Setup
    public void record() {
        for (Known known : Family.PAPER_JIT.instances(Path.of(data))) {
            Instance machine = known.read();
            searches.add(
                    new RecordedSearch(machine.problem(), Options.defaults().withFilter(filter), searches.size()));
        }
    }

    /** Reads the domains, filters to the fixpoint and writes the reductions. */
    @Benchmark
    public long call() {
        RecordedSearch search = searches.get(current);
        if (search.callNext()) {
            current = (current + 1) % searches.size();
        }
        return search.reductions();
    }
}
