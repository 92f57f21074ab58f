package org.nomdd.bound;

import java.util.Arrays;
import java.util.Comparator;
import org.nomdd.instance.Instance;
import org.nomdd.instance.Job;
import org.nomdd.machine.SetupTable;
import org.nomdd.machine.Times;

/** A bound that takes no diagram, so that even a search cut short has one. Like a diagram, it assumes some job runs. */
public final class TrivialBound {
    private TrivialBound() {}

    public static long of(Instance instance) {

        SetupTable prices = instance.changeovers.prices();
        long costs = instance.frame.constant();
        long changeovers = prices.leave(prices.edge()) + prices.enter(prices.edge());
        for (Job job : instance.jobs) {
            costs += job.leastCost();
            changeovers += job.optional() ? 0 : prices.share(job.family());
        }
        long finish = instance.frame.makespanWeight() == 0 ? instance.frame.opens() : makespan(instance);
        return finish > instance.frame.closes()
                ? Times.NEVER
                : costs + Math.max(0, changeovers) + instance.frame.finishCost(finish);
    }

    /** The mandatory jobs that are released from some time on must all run after it. */
    private static long makespan(Instance instance) {
        SetupTable times = instance.changeovers.times();
        Job[] jobs = instance.jobs.clone();
        Arrays.sort(jobs, Comparator.comparingLong(job -> times.enter(job.family()) - job.earliestStart()));
        long floor = instance.frame.opens();
        long load = times.enter(times.edge());
        for (Job job : jobs) {
            if (!job.optional()) {
                load += instance.load(job);
                long alone =
                        job.earliestEnd() + instance.changeovers.distances().at(job.family(), times.edge());
                floor = Math.max(floor, Math.max(alone, job.earliestStart() - times.enter(job.family()) + load));
            }
        }
        return floor;
    }
}
