package org.nomdd.solve;

import java.util.Arrays;
import org.nomdd.model.Objective;

/**
 * Jobs in the order in which a diagram considers them. Any order is correct; one close to the order of good schedules
 * keeps sets short and the look-ahead strong. Inside a diagram a job is known by its position here.
 */
final class Instance {
    /** Later than any time and dearer than any cost, with room left to add a few of them. */
    static final long NEVER = 1L << 61;

    /**
     * What all instances made from one problem share.
     *
     * @param tasks the number of tasks in the problem
     * @param opens when the machine leaves its start state
     * @param closes when it must have reached its end state
     * @param unit a number that divides every time in the problem; some best schedule keeps to its multiples
     */
    record Frame(int tasks, long opens, long closes, long unit) {}

    final Job[] jobs;
    final Changeovers changeovers;
    final Objective.Kind goal;
    final Frame frame;
    /** Between tasks, of which some may have no job here. */
    final Precedences precedences;

    Instance(Job[] jobs, Changeovers changeovers, Objective.Kind goal, Frame frame, Precedences precedences) {
        this.jobs = jobs;
        this.changeovers = changeovers;
        this.goal = goal;
        this.frame = frame;
        this.precedences = precedences;
    }

    /** The position of each task's job, or -1. */
    int[] positions() {
        int[] positions = new int[frame.tasks()];
        Arrays.fill(positions, -1);
        for (int job = 0; job < jobs.length; job++) {
            positions[jobs[job].task()] = job;
        }
        return positions;
    }

    int size() {
        return jobs.length;
    }

    int optionalJobs() {
        int count = 0;
        for (Job job : jobs) {
            count += job.optional() ? 1 : 0;
        }
        return count;
    }

    /** The least time from the end of one job to the end of a later one. */
    long lag(Job from, Job to) {
        return changeovers.distances().at(from.family(), to.family()) + to.duration();
    }

    /** The job's duration with its shares of the setups around it. */
    long load(Job job) {
        return job.duration() + changeovers.times().share(job.family());
    }

    /** The time by which the job's {@link #load} must be done. */
    long due(Job job) {
        return job.latestEnd() + changeovers.times().leave(job.family());
    }

    /** The mean number of jobs that can overtake a job, itself included. The jobs must be in order of due time. */
    double overlap() {
        long[] dues = new long[jobs.length];
        long pairs = 0;
        for (int job = 0; job < jobs.length; job++) {
            dues[job] = 2 * due(jobs[job]);
            int found = Arrays.binarySearch(dues, 0, job, 2 * jobs[job].earliestEnd() - 1);
            pairs += job + found + 2;
        }
        return Math.max(1, (double) pairs / jobs.length);
    }

    Instance withJobs(Job[] others) {
        return new Instance(others, changeovers, goal, frame, precedences);
    }

    /** The same schedules, valued by makespan: being early is the best guide to being feasible. */
    Instance byMakespan() {
        Job[] free = Arrays.stream(jobs).map(Job::costless).toArray(Job[]::new);
        return new Instance(free, changeovers.costless(), Objective.Kind.MAKESPAN, frame, precedences);
    }

    Instance withChangeovers(Changeovers others) {
        return new Instance(jobs, others, goal, frame, precedences);
    }

    Instance withPrecedences(Precedences others) {
        return new Instance(jobs, changeovers, goal, frame, others);
    }

    Instance closingBy(long time) {
        Frame sooner = new Frame(frame.tasks(), frame.opens(), Math.min(time, frame.closes()), frame.unit());
        return new Instance(jobs, changeovers, goal, sooner, precedences);
    }

    /** This instance on other jobs, put in order of due time. */
    Instance byDueTime(Job[] others) {
        Job[] sorted = others.clone();
        Arrays.sort(
                sorted,
                (a, b) -> due(a) != due(b)
                        ? Long.compare(due(a), due(b))
                        : Long.compare(a.earliestEnd(), b.earliestEnd()));
        return withJobs(sorted);
    }

    /** This instance with time running backwards. Its schedules are mirror images, of equal cost but for makespan. */
    Instance mirror() {
        Job[] images = Arrays.stream(jobs).map(Job::mirror).toArray(Job[]::new);
        Frame image = new Frame(frame.tasks(), -frame.closes(), -frame.opens(), frame.unit());
        return new Instance(images, changeovers.mirror(), goal, image, precedences.mirror()).byDueTime(images);
    }
}
