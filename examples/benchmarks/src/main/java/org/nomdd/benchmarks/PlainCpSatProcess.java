package org.nomdd.benchmarks;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.nomdd.cli.instance.Instance;

/**
 * Plain CP-SAT on one instance, in a JVM of its own. On a large shop it can ignore its limit and fill the memory, which
 * must not disturb the runs that follow.
 */
public final class PlainCpSatProcess {
    /** For starting the JVM, reading the file and warming up. */
    private static final int SPARE_SECONDS = 20;

    /** A run with a schedule, or else why there is none. */
    record Result(Optional<Trial> trial, String failure) {
        static Result failed(String failure) {
            return new Result(Optional.empty(), failure);
        }
    }

    private PlainCpSatProcess() {}

    static Result run(Path data, Family family, Known known, int seconds) {
        ProcessBuilder command = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx4g",
                        "-cp",
                        System.getProperty("java.class.path"),
                        PlainCpSatProcess.class.getName(),
                        data.toString(),
                        family.name(),
                        known.name(),
                        Integer.toString(seconds))
                .redirectError(ProcessBuilder.Redirect.INHERIT);
        try {
            Process process = command.start();
            try {
                if (!process.waitFor(seconds + SPARE_SECONDS, TimeUnit.SECONDS)) {
                    return Result.failed("overran");
                }
                return process.exitValue() == 0
                        ? parse(new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8).strip())
                        : Result.failed("crashed");
            } finally {
                process.destroyForcibly().waitFor();
            }
        } catch (IOException problem) {
            throw new UncheckedIOException("cannot run CP-SAT in a process of its own", problem);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(interrupted);
        }
    }

    private static Result parse(String line) {
        String[] fields = line.split("\t", -1);
        if (fields.length == 1) {
            return Result.failed(line);
        }
        Trial trial = new Trial(
                Double.parseDouble(fields[0]),
                Boolean.parseBoolean(fields[1]),
                Optional.of(new BigDecimal(fields[2])),
                Optional.of(fields[3]).filter(text -> !text.equals("-")).map(BigDecimal::new));
        return new Result(Optional.of(trial), "");
    }

    private static String solve(Path data, Family family, String name, int seconds) {
        Instance instance = family.instances(data, Pattern.quote(name)).get(0).read();
        try {
            Trial trial = new Bench(data, System.err, false).run(Contender.PLAIN_CPSAT, name, instance, seconds);
            return trial.cost()
                    .map(cost -> trial.seconds() + "\t" + trial.proved() + "\t" + cost + "\t"
                            + trial.bound().map(BigDecimal::toString).orElse("-"))
                    .orElse("no schedule");
        } catch (IllegalArgumentException refusal) {
            System.err.println(name + "\t" + Contender.PLAIN_CPSAT + "\t" + refusal.getMessage());
            return "refused";
        } catch (OutOfMemoryError full) {
            return "out of memory";
        }
    }

    /** Takes the folder, the family, the instance and the seconds, and prints one line. */
    public static void main(String[] args) {
        System.out.println(solve(Path.of(args[0]), Family.valueOf(args[1]), args[2], Integer.parseInt(args[3])));
        // CP-SAT may still be at work, and can crash an orderly exit.
        Runtime.getRuntime().halt(0);
    }
}
