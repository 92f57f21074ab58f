package org.nomdd.instance;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.nomdd.cost.CostModel;
import org.nomdd.cost.FixedCurve;
import org.nomdd.machine.Changeovers;
import org.nomdd.machine.PrecedenceGraph;
import org.nomdd.machine.Times;
import org.nomdd.machine.Windows;
import org.nomdd.model.Placement;

/**
 * Jobs in the order in which a diagram considers them. Any order is correct; one close to the order of good schedules
 * keeps sets short and the look-ahead strong. Inside a diagram a job is known by its position here.
 */
public final class Instance {
    public final Job[] jobs;
    public final Changeovers changeovers;
    public final Frame frame;

    /** Between tasks, of which some may have no job here. */
    private final PrecedenceGraph precedences;

    private Instance(Job[] jobs, Changeovers changeovers, Frame frame, PrecedenceGraph precedences) {
        this.jobs = jobs;
        this.changeovers = changeovers;
        this.frame = frame;
        this.precedences = precedences;
    }

    /** The tasks that are not absent, in order of due time; nothing if no schedule has a task in it. */
    public static Optional<Instance> of(Windows windows, PrecedenceGraph precedences, CostModel costs, Frame frame) {
        Changeovers changeovers = windows.machine().changeovers();
        List<Job> jobs = new ArrayList<>();
        long load = 0;
        for (int task = 0; task < windows.size() && load <= Times.LATEST / 2; task++) {
            if (!windows.isAbsent(task)) {
                Job job = Job.of(task, windows, costs);
                jobs.add(job);
                load += job.optional()
                        ? 0
                        : job.duration() + changeovers.times().share(job.family());
            }
        }
        // So great a load fits between no two times. Refusing it here keeps every later sum in range.
        if (windows.hasFailed() || jobs.isEmpty() || load > Times.LATEST / 2) {
            return Optional.empty();
        }
        Job[] all = jobs.toArray(new Job[0]);
        return Optional.of(
                new Instance(all, changeovers, frame.closingBy(windows.finishBy()), precedences).byDueTime(all));
    }

    public int size() {
        return jobs.length;
    }

    /** The position of each task's job, or -1. */
    public int[] positions() {
        int[] positions = new int[frame.tasks()];
        Arrays.fill(positions, -1);
        for (int job = 0; job < jobs.length; job++) {
            positions[jobs[job].task()] = job;
        }
        return positions;
    }

    /** For each job, the jobs that must come before it if both are present. */
    public int[][] predecessors() {
        int[] positions = positions();
        int[][] predecessors = new int[jobs.length][];
        int[] found = new int[precedences.count()];
        for (int job = 0; job < jobs.length; job++) {
            int count = precedences.neighbours(jobs[job].task(), frame.mirrored(), found);
            int kept = 0;
            for (int k = 0; k < count; k++) {
                found[kept] = positions[found[k]];
                kept += found[kept] < 0 ? 0 : 1;
            }
            predecessors[job] = Arrays.copyOf(found, kept);
        }
        return predecessors;
    }

    public boolean hasOptionalJobs() {
        return Arrays.stream(jobs).anyMatch(Job::optional);
    }

    public boolean hasEndCosts() {
        for (Job job : jobs) {
            if (!job.curve().equals(FixedCurve.ZERO)) {
                return true;
            }
        }
        return false;
    }

    /** Whether the makespan is all that counts. */
    public boolean isMakespanOnly() {
        return frame.makespanWeight() > 0 && changeovers.prices().greatest() == 0 && !hasEndCosts();
    }

    /** The least time from the end of one job to the end of a later one. */
    public long lag(Job from, Job to) {
        return changeovers.distances().at(from.family(), to.family()) + to.duration();
    }

    /** The job's duration with its shares of the setups around it. */
    public long load(Job job) {
        return job.duration() + changeovers.times().share(job.family());
    }

    /** The time by which the job's {@link #load} must be done. */
    public long due(Job job) {
        return job.latestEnd() + changeovers.times().leave(job.family());
    }

    /** The mean number of jobs that can overtake a job, itself included. The jobs must be in order of due time. */
    public double overlap() {
        long[] dues = new long[jobs.length];
        long pairs = 0;
        for (int job = 0; job < jobs.length; job++) {
            dues[job] = 2 * due(jobs[job]);
            int found = Arrays.binarySearch(dues, 0, job, 2 * jobs[job].earliestEnd() - 1);
            pairs += job + found + 2;
        }
        return Math.max(1, (double) pairs / jobs.length);
    }

    /** Where a job that ends at this time runs, in clock time and forwards. */
    public Placement placement(Job job, long end, boolean afterBreak) {
        if (job.sides() != null) {
            long clock = job.sides().clock(end, afterBreak);
            return new Placement(job.task(), clock, clock);
        }
        long start = frame.mirrored() ? -end : end - job.duration();
        return new Placement(job.task(), frame.time().last(start), frame.time().first(start + job.duration()));
    }

    /** The jobs in their order, but with each one's predecessors pulled in front of it. Cycles are cut anywhere. */
    public Instance obeyingPrecedences() {
        int[][] predecessors = predecessors();
        int[] followed = new int[size()];
        boolean[] met = new boolean[size()];
        List<Job> sorted = new ArrayList<>();
        Deque<Integer> path = new ArrayDeque<>();
        for (int first = 0; first < met.length; first++) {
            for (int job = first; job >= 0; ) {
                if (!met[job]) {
                    met[job] = true;
                    path.push(job);
                }
                while (!path.isEmpty() && followed[path.element()] == predecessors[path.element()].length) {
                    sorted.add(jobs[path.pop()]);
                }
                job = path.isEmpty() ? -1 : predecessors[path.element()][followed[path.element()]++];
            }
        }
        return withJobs(sorted.toArray(new Job[0]));
    }

    public Instance withJobs(Job[] others) {
        return new Instance(others, changeovers, frame, precedences);
    }

    /** This instance on other jobs, put in order of due time. */
    public Instance byDueTime(Job[] others) {
        Job[] sorted = others.clone();
        Arrays.sort(
                sorted,
                (a, b) -> due(a) != due(b)
                        ? Long.compare(due(a), due(b))
                        : Long.compare(a.earliestEnd(), b.earliestEnd()));
        return withJobs(sorted);
    }

    /** The same schedules, valued by makespan: being early is the best guide to being feasible. */
    public Instance byMakespan() {
        Job[] free = Arrays.stream(jobs).map(Job::costless).toArray(Job[]::new);
        return new Instance(free, changeovers.costless(), frame.weighing(1), precedences);
    }

    /** A relaxation with end costs only, of which every subsequence of a schedule is a schedule too. */
    public Instance byEndCosts() {
        return new Instance(jobs, changeovers.relaxed(), frame.weighing(0), precedences);
    }

    /** This instance with time running backwards. Its schedules are mirror images, of equal cost but for makespan. */
    public Instance mirror() {
        Job[] images = Arrays.stream(jobs).map(Job::mirror).toArray(Job[]::new);
        return new Instance(images, changeovers.mirror(), frame.mirror(), precedences).byDueTime(images);
    }
}
