package org.nomdd.cli.instance;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.nomdd.model.Cost;
import org.nomdd.model.Problem;
import org.nomdd.model.Task;

/**
 * The just-in-time family of Guichard, Michel, Verhaeghe and Schaus. Jobs are laid end to end, so every instance is
 * feasible, and each window then opens over the neighbours on either side.
 *
 * @param tasks how many jobs
 * @param maxDuration durations are drawn from 1 to this
 * @param overlap how many neighbours a window covers on each side
 * @param seed the same seed gives the same jobs on every JVM
 */
public record Generator(int tasks, int maxDuration, int overlap, long seed) {
    /** The longest duration in the published instances. */
    public static final int MAX_DURATION = 25;

    /** One line of a jit file. */
    public record Job(long release, long duration, long deadline, long due) {}

    /** Checks the sizes. */
    public Generator {
        if (tasks < 0 || maxDuration < 1 || overlap < 0) {
            throw new IllegalArgumentException(
                    "tasks and overlap must not be negative, and the longest duration must be at least 1");
        }
    }

    /** A generator with the published durations. */
    public static Generator of(int tasks, int overlap, long seed) {
        return new Generator(tasks, MAX_DURATION, overlap, seed);
    }

    /** The jobs, shuffled. */
    public List<Job> jobs() {
        Random random = new Random(seed);
        long[] starts = new long[tasks + 1];
        for (int i = 0; i < tasks; i++) {
            starts[i + 1] = starts[i] + 1 + random.nextInt(maxDuration);
        }
        List<Job> jobs = new ArrayList<>(tasks);
        for (int i = 0; i < tasks; i++) {
            long duration = starts[i + 1] - starts[i];
            long release = starts[Math.max(i - overlap, 0)];
            long deadline = i > tasks - overlap ? (long) tasks * maxDuration : starts[Math.min(i + overlap + 1, tasks)];
            long due = release + duration + Math.floorMod(random.nextLong(), deadline - release - duration + 1);
            jobs.add(new Job(release, duration, deadline, due));
        }
        Collections.shuffle(jobs, random);
        return jobs;
    }

    /** The jobs as tasks t1, t2 and so on, with the sum of |end - due| to minimise. */
    public Instance instance() {
        List<Task> named = new ArrayList<>(tasks);
        List<Cost> costs = new ArrayList<>(tasks);
        for (Job job : jobs()) {
            named.add(Task.of("t" + (named.size() + 1), job.duration()).withWindow(job.release(), job.deadline()));
            costs.add(Cost.earlinessTardiness(job.due(), 1, 1));
        }
        return Instance.of(Problem.of(named), costs);
    }
}
