package org.nomdd.solve;

import java.util.Arrays;
import java.util.Comparator;
import org.nomdd.model.Objective;

/** A bound that takes no diagram, so that even a search cut short has one. Like a diagram, it assumes some job runs. */
final class Floor {
    private Floor() {}

    static long of(Instance instance) {
        if (instance.goal == Objective.Kind.MAKESPAN) {
            return makespan(instance);
        }
        Matrix prices = instance.changeovers.prices();
        long costs = 0;
        long changeovers = prices.leave(prices.edge()) + prices.enter(prices.edge());
        for (Job job : instance.jobs) {
            costs += job.leastCost();
            changeovers += job.optional() ? 0 : prices.share(job.family());
        }
        return costs + Math.max(0, changeovers);
    }

    /** The mandatory jobs that are released from some time on must all run after it. */
    private static long makespan(Instance instance) {
        Matrix times = instance.changeovers.times();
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
