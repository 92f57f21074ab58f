package org.nomdd.examples;

import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.nomdd.model.Breaks;
import org.nomdd.model.Cost;
import org.nomdd.model.Objective;
import org.nomdd.model.Setups;

/** The spray booth of examples/samples/booth.csv, in minutes from Monday at 08:00. */
final class Booth {
    record Job(String name, int family, int release, int duration, int due, int weight) {}

    static final LocalDateTime START = LocalDateTime.of(2026, 3, 2, 8, 0);
    static final int HORIZON = 1980; // Tuesday at 17:00

    static final int CLEAR = 0;
    static final int WHITE = 1;
    static final int BLACK = 2;

    static final List<Job> JOBS = List.of(
            new Job("doors", WHITE, 0, 120, 240, 3),
            new Job("shelves", CLEAR, 0, 60, 180, 1),
            new Job("table", BLACK, 0, 150, 480, 2),
            new Job("stools", BLACK, 120, 45, 360, 1),
            new Job("stairs", CLEAR, 300, 180, 1680, 2),
            new Job("drawers", WHITE, 300, 75, 1800, 1),
            new Job("mirror", WHITE, 1440, 30, 1560, 4));

    static final int SHELVES = 1;
    static final int STOOLS = 3;

    static final Setups CLEANING = Setups.byFamily(
            JOBS.stream().mapToInt(Job::family).toArray(), new long[][] {{0, 15, 15}, {30, 0, 15}, {60, 45, 0}});
    static final Breaks CLOSED = Breaks.of(new long[] {240, 300}, new long[] {540, 1440}, new long[] {1680, 1740});
    static final Objective TARDINESS = Objective.sum(
            JOBS.stream().map(job -> Cost.tardiness(job.due(), job.weight())).toList());

    private static final DateTimeFormatter DAY_AND_TIME = DateTimeFormatter.ofPattern("EEE HH:mm", Locale.ENGLISH);

    private Booth() {}

    /** Prints the jobs in order of time, given the start of each by its index. */
    static void print(IntToLongFunction startOf) {
        IntStream.range(0, JOBS.size())
                .boxed()
                .sorted(Comparator.comparingLong(startOf::applyAsLong))
                .forEach(job -> System.out.println("  "
                        + START.plusMinutes(startOf.applyAsLong(job)).format(DAY_AND_TIME) + "  "
                        + JOBS.get(job).name()));
    }
}
