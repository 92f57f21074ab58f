package org.nomdd.solve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.nomdd.instance.Instance;
import org.nomdd.instance.Job;
import org.nomdd.machine.PrecedenceGraph;
import org.nomdd.work.Meter;

/**
 * Orders interchangeable jobs. Two mandatory jobs a and b of one family and duration, with the same holes and free of
 * precedences, can trade their end times s &lt; t in any schedule. If a's window opens and closes no later than b's,
 * and
 *
 * <pre>  cost(a, t) - cost(a, s) &gt;= cost(b, t) - cost(b, s)   for all such s and t,</pre>
 *
 * then a at s and b at t is feasible and no dearer than the other way round. Each such trade removes an inversion from
 * one fixed order, so some best schedule obeys all these precedences together.
 */
final class Interchange {
    /** How many earlier jobs of its kind each job is compared with. */
    private static final int CANDIDATES = 32;

    private Interchange() {}

    /** Adds these precedences to the graph. */
    static void order(Instance instance, PrecedenceGraph precedences, Meter meter) {
        Job[] jobs = instance.jobs.clone();
        Arrays.sort(jobs, Interchange::compare);

        List<Job> alike = new ArrayList<>();
        for (Job job : jobs) {
            meter.add(CANDIDATES);
            if (!job.optional()
                    && job.sides() == null
                    && (job.holes() == null || job.holes().areOfPauses())
                    && !precedences.involves(job.task())) {
                if (!alike.isEmpty() && compareKinds(alike.get(0), job) != 0) {
                    alike.clear();
                }
                addPredecessors(job, alike, precedences);
                alike.add(job);
            }
        }
    }

    /** If a goes before b and b before the job, then a before the job follows, and needs no arc of its own. */
    private static void addPredecessors(Job job, List<Job> alike, PrecedenceGraph precedences) {
        Job found = null;
        for (int k = alike.size() - 1; k >= Math.max(0, alike.size() - CANDIDATES); k--) {
            Job other = alike.get(k);
            if (goesFirst(other, job) && (found == null || !goesFirst(other, found))) {
                precedences.add(other.task(), job.task());
                found = other;
            }
        }
    }

    private static int compareKinds(Job a, Job b) {
        if (a.isPlain() != b.isPlain()) {
            return Boolean.compare(a.isPlain(), b.isPlain());
        }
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
        return job.curve().at(job.latestEnd()) - job.curve().at(job.earliestEnd());
    }

    private static boolean goesFirst(Job first, Job second) {
        return first.earliestEnd() <= second.earliestEnd()
                && second.earliestEnd() <= first.latestEnd()
                && first.curve().risesAsFastAs(second.curve(), second.earliestEnd(), first.latestEnd());
    }
}
