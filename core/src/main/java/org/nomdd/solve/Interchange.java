package org.nomdd.solve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.nomdd.model.Precedence;

/**
 * Orders interchangeable jobs. Two mandatory jobs of one family and duration, free of precedences, can trade places in
 * any schedule. If one has the earlier window and is never the cheaper to delay, putting it first loses nothing. Each
 * such trade removes an inversion from one fixed order, so some best schedule obeys all these precedences together.
 */
final class Interchange {
    /** How many earlier jobs of its kind each job is compared with. */
    private static final int CANDIDATES = 32;

    private Interchange() {}

    /** The instance with the given precedences, which it has already, and these. */
    static Instance order(Instance instance, List<Precedence> given, Budget.Meter meter) {
        Job[] jobs = instance.jobs.clone();
        Arrays.sort(jobs, Interchange::compare);
        List<Precedence> precedences = new ArrayList<>(given);
        List<Job> alike = new ArrayList<>();
        for (Job job : jobs) {
            meter.add(CANDIDATES);
            if (!job.optional() && job.fits() && !instance.precedences.involve(job.task())) {
                if (!alike.isEmpty() && compareKinds(alike.get(0), job) != 0) {
                    alike.clear();
                }
                addPredecessors(job, alike, precedences);
                alike.add(job);
            }
        }
        return instance.withPrecedences(new Precedences(jobs.length, precedences));
    }

    /** A job that goes before the predecessor just found is left for that one to name. */
    private static void addPredecessors(Job job, List<Job> alike, List<Precedence> precedences) {
        Job found = null;
        for (int k = alike.size() - 1; k >= Math.max(0, alike.size() - CANDIDATES); k--) {
            Job other = alike.get(k);
            if (goesFirst(other, job) && (found == null || !goesFirst(other, found))) {
                precedences.add(new Precedence(other.task(), job.task()));
                found = other;
            }
        }
    }

    private static int compareKinds(Job a, Job b) {
        return a.family() != b.family()
                ? Integer.compare(a.family(), b.family())
                : Long.compare(a.duration(), b.duration());
    }

    /** By kind, and within a kind so that a job that {@link #goesFirst} mostly does come first. */
    private static int compare(Job a, Job b) {
        if (compareKinds(a, b) != 0) {
            return compareKinds(a, b);
        }
        if (a.latestEnd() != b.latestEnd()) {
            return Long.compare(a.latestEnd(), b.latestEnd());
        }
        if (a.earliestEnd() != b.earliestEnd()) {
            return Long.compare(a.earliestEnd(), b.earliestEnd());
        }
        return Long.compare(rise(b), rise(a));
    }

    private static long rise(Job job) {
        return job.fits() ? job.curve().at(job.latestEnd()) - job.curve().at(job.earliestEnd()) : 0;
    }

    private static boolean goesFirst(Job first, Job second) {
        return first.earliestEnd() <= second.earliestEnd()
                && second.earliestEnd() <= first.latestEnd()
                && first.curve().risesAsFastAs(second.curve(), second.earliestEnd(), first.latestEnd());
    }
}
