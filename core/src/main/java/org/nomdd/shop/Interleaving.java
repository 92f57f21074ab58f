package org.nomdd.shop;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.nomdd.model.Placement;
import org.nomdd.model.Schedule;
import org.nomdd.model.Shop;

/** Orders for a host to time, where its own constraints allow no timing of a schedule's orders. */
public final class Interleaving {
    private Interleaving() {}

    /**
     * Moves each task's start towards the mean start of the tasks that lags join it to, by a share of the way from 0
     * to 1. Those tasks keep their order among themselves. At 1 the jobs come in one order on all machines, so they
     * could run one at a time. The result has the same modes, and its times stand only for orders.
     */
    public static Schedule reduced(Shop shop, Schedule schedule, double share) {
        int[] leaders = IntStream.range(0, shop.tasks().size()).toArray();
        shop.lags().forEach(lag -> leaders[leader(leaders, lag.before())] = leader(leaders, lag.after()));
        ToIntFunction<Placement> job = at -> leader(leaders, at.task());
        Map<Integer, Double> means = schedule.sequence().stream()
                .collect(Collectors.groupingBy(job::applyAsInt, Collectors.averagingLong(Placement::start)));
        List<Placement> ranked = new ArrayList<>();
        schedule.sequence().stream()
                .sorted(Comparator.comparingDouble((Placement at) ->
                                (1 - share) * (double) at.start() + share * means.getOrDefault(job.applyAsInt(at), 0.0))
                        .thenComparingInt(job))
                .forEachOrdered(at -> ranked.add(new Placement(at.task(), ranked.size(), ranked.size() + 1L)));
        return Schedule.of(ranked, schedule::mode);
    }

    private static int leader(int[] leaders, int task) {
        int at = task;
        while (leaders[at] != at) {
            leaders[at] = leaders[leaders[at]];
            at = leaders[at];
        }
        return at;
    }
}
