package org.nomdd.benchmarks;

import java.util.concurrent.TimeUnit;
import org.nomdd.NoMdd;
import org.nomdd.Tightening;
import org.nomdd.cli.instance.Generator;
import org.nomdd.model.Problem;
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

/** Tightening a generated problem from scratch, with the default options. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(value = 2, jvmArgsAppend = "-Xmx1g")
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
public class ScaleBenchmark {
    @Param({"10000", "100000"})
    public int tasks;

    private Problem problem = Problem.of();

    /** Generates the problem. */
    @Setup
    public void generate() {
        problem = Generator.of(tasks, 2, 1).instance().problem();
    }

    /** Compiles and sweeps the exact diagram. */
    @Benchmark
    public Tightening tighten() {
        Tightening result = NoMdd.tighten(problem);
        if (result.isInfeasible() || !result.isExact()) {
            throw new IllegalStateException("a generated problem is feasible and has a small exact diagram");
        }
        return result;
    }
}
