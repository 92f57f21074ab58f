package org.nomdd.solve;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.nomdd.bound.CompletionBound;
import org.nomdd.instance.Instance;
import org.nomdd.instance.Job;
import org.nomdd.label.Outcome;
import org.nomdd.label.Plan;
import org.nomdd.label.RestrictedDiagram;
import org.nomdd.machine.Times;
import org.nomdd.model.Placement;
import org.nomdd.model.Schedule;
import org.nomdd.work.Budget;
import org.nomdd.work.WorkerPool;

/**
 * Improves the best schedule by the diagram of all orders in which no job overtakes one that is {@code reach} or more
 * places before it. That diagram's width depends on the reach alone, however wide the windows are.
 */
final class Neighbourhood {
    private static final int FIRST_REACH = 4;
    private static final int LAST_REACH = 16;
    private static final int WIDTH_PER_SET = 16;

    private final Incumbent incumbent;
    private final Budget budget;
    private final WorkerPool pool;
    /** The next reach to try, around the schedule of this cost. */
    private int reach = FIRST_REACH;

    private long centre = Times.NEVER;
    private long credit;

    Neighbourhood(Context context) {
        incumbent = context.incumbent();
        budget = context.budget();
        pool = context.pool();
    }

    /** Times two plain orders, which takes linear work even on the largest instance. */
    void start(Instance instance) {
        Job[] byRelease = instance.jobs.clone();
        Arrays.sort(byRelease, Comparator.comparingLong(Job::earliestStart));
        for (Job[] jobs : List.of(order(instance), byRelease)) {
            time(instance.withJobs(jobs).obeyingPrecedences());
        }
    }

    /** Gives the best schedule's order its best times. */
    void retime(Instance instance) {
        time(instance.withJobs(order(instance)));
    }

    /** Gives the order of these jobs its best times, and offers the schedule. */
    void time(Instance ordered) {
        search(ordered, 1);
    }

    /** Spends about this much work, on a greater reach whenever a smaller one finds nothing. */
    void improve(Instance instance, long effort) {
        credit = Math.min(credit, 0) + effort;
        while (!incumbent.isProved()) {
            if (centre != incumbent.cutoff()) {
                centre = incumbent.cutoff();
                reach = FIRST_REACH;
            }
            if (credit <= 0 || reach > Math.min(LAST_REACH, instance.size())) {
                return;
            }
            credit -= search(instance.withJobs(order(instance)), reach++);
        }
    }

    /** Returns the work it took. */
    private long search(Instance ordered, int places) {
        CompletionBound bound = CompletionBound.simple(ordered, 2 * places);
        int width = Math.min(WIDTH_PER_SET << places, RestrictedDiagram.widest(budget));
        Plan plan = new Plan(ordered, bound, incumbent.cutoff(), width, places);
        Outcome outcome = RestrictedDiagram.compile(plan, budget, pool);
        if (!outcome.placements().isEmpty()) {
            incumbent.offer(outcome.placements());
        }
        return outcome.work();
    }

    /** The jobs in the best schedule's order. Those that it lacks go where they would like to be. */
    private Job[] order(Instance instance) {
        long[] ends = new long[instance.frame.tasks()];
        int[] places = new int[ends.length];
        for (Job job : instance.jobs) {
            ends[job.task()] = job.bestEnd();
        }
        int place = 0;
        for (Placement placement : incumbent.centre().map(Schedule::sequence).orElse(List.of())) {
            ends[placement.task()] = instance.frame.time().of(placement.end());
            places[placement.task()] = place++;
        }
        Job[] jobs = instance.jobs.clone();
        Arrays.sort(
                jobs,
                Comparator.<Job>comparingLong(job -> ends[job.task()]).thenComparingInt(job -> places[job.task()]));
        return jobs;
    }
}
