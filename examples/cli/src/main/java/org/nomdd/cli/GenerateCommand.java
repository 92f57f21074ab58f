package org.nomdd.cli;

import java.io.PrintWriter;
import java.util.List;
import java.util.concurrent.Callable;
import org.nomdd.cli.instance.Generator;
import org.nomdd.cli.instance.Generator.Job;
import org.nomdd.cli.read.Format;
import org.nomdd.cli.read.text.Limits;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

@Command(
        name = "generate",
        description = "Print a random, feasible just-in-time problem of the paper's family.",
        footer = {
            "  nomdd generate --tasks 1000 --seed 7 > jobs.txt",
            "  nomdd generate --tasks 100 --overlap 4 --format csv | nomdd solve -"
        })
@SuppressWarnings("NullAway.Init")
final class GenerateCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Option(names = "--tasks", paramLabel = "N", required = true, description = "How many tasks.")
    private int tasks;

    @Option(
            names = "--overlap",
            paramLabel = "W",
            defaultValue = "2",
            description = "How many neighbours a window covers on each side. Default: ${DEFAULT-VALUE}.")
    private int overlap;

    @Option(
            names = "--seed",
            paramLabel = "S",
            defaultValue = "0",
            description = "The same seed gives the same problem. Default: ${DEFAULT-VALUE}.")
    private long seed;

    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            defaultValue = "jit",
            description = "jit (the default), csv or json.")
    private Format format;

    @Override
    public Integer call() {
        if (tasks < 0 || tasks > Limits.TASKS) {
            throw misuse("--tasks is " + tasks + ", but must be from 0 to the limit of " + Limits.TASKS);
        }
        if (overlap < 0) {
            throw misuse("--overlap is " + overlap + ", but must not be negative");
        }
        List<Job> jobs = Generator.of(tasks, overlap, seed).jobs();
        PrintWriter out = spec.commandLine().getOut();
        out.println(
                switch (format) {
                    case JIT -> tasks + " " + Generator.MAX_DURATION + " " + overlap;
                    case CSV -> "name,release,duration,deadline,due";
                    case JSON -> "{\"tasks\": [";
                    default -> throw misuse("--format is " + format + ", but generate writes jit, csv or json");
                });
        for (int at = 0; at < tasks; at++) {
            out.println(line(at + 1, jobs.get(at)));
        }
        if (format == Format.JSON) {
            out.println("]}");
        }
        return Exit.ANSWER;
    }

    private String line(int number, Job job) {
        return switch (format) {
            case CSV ->
                "t" + number + "," + job.release() + "," + job.duration() + "," + job.deadline() + "," + job.due();
            case JSON ->
                "  {\"name\": \"t" + number + "\", \"release\": " + job.release() + ", \"duration\": " + job.duration()
                        + ", \"deadline\": " + job.deadline() + ", \"due\": " + job.due()
                        + (number < tasks ? "}," : "}");
            default -> job.release() + " " + job.duration() + " " + job.deadline() + " " + job.due();
        };
    }

    private ParameterException misuse(String message) {
        return new ParameterException(spec.commandLine(), message);
    }
}
