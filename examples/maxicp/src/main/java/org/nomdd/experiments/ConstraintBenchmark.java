package org.nomdd.experiments;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.nomdd.benchmarks.ConstraintTable;

/** The constraint in MaxiCP beside the solver, on part of the sample that Choco is measured on. */
public final class ConstraintBenchmark {
    private static final int SAMPLE = 30;

    private ConstraintBenchmark() {}

    /** Takes the folder of public instances, and optionally the page in which to replace the table. */
    public static void main(String[] args) throws IOException {
        if (args.length < 1 || args.length > 2 || !Files.isDirectory(Path.of(args[0]))) {
            System.err.println("usage: ConstraintBenchmark DATA [PAGE], where DATA is the folder of public instances");
            System.exit(2);
        }
        Path page = args.length == 2 ? Path.of(args[1]) : null;
        ConstraintTable.print(
                Path.of(args[0]), "constraint-maxicp", "MaxiCP + nomdd", new MaxiCpEngine(), SAMPLE, page);
    }
}
