package org.nomdd.shop;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.nomdd.model.Lag;
import org.nomdd.model.Placement;
import org.nomdd.model.Schedule;
import org.nomdd.model.Shop;

/** Restricts a shop, for a host whose own constraints reject schedules in which many jobs are in progress. */
public final class Interleaving {
    /** Tasks that lags join, with their first start and last end in a schedule. */
    private record Job(List<Integer> tasks, long start, long end) {}

    private Interleaving() {}

    /**
     * The shop with its jobs in so many chains, in each of which a job begins once the one before it has ended. Each
     * job joins the chain that ends first in the guide. If the guide has no more jobs in progress than that, they are
     * taken by their starts, so that it stays a solution. If it has, they are taken by their ends, which show their
     * urgency.
     */
    public static Shop limited(Shop shop, Schedule guide, int chains) {
        List<Job> jobs = jobs(shop, guide);
        List<List<Job>> links = links(jobs, Job::start, chains);
        if (links.stream().anyMatch(link -> link.get(0).end > link.get(1).start)) {
            links = links(jobs, Job::end, chains);
        }
        Set<Integer> followed = shop.lags().stream().map(Lag::before).collect(Collectors.toSet());
        Set<Integer> preceded = shop.lags().stream().map(Lag::after).collect(Collectors.toSet());
        List<Lag> lags = new ArrayList<>();
        for (List<Job> link : links) {
            List<Integer> firsts = link.get(1).tasks.stream()
                    .filter(task -> !preceded.contains(task))
                    .toList();
            link.get(0).tasks.stream()
                    .filter(task -> !followed.contains(task))
                    .forEach(last -> firsts.forEach(first -> lags.add(new Lag(last, first, 0, OptionalLong.empty()))));
        }
        return shop.withLags(lags);
    }

    /** Each job that has one before it in its chain, after that one. */
    private static List<List<Job>> links(List<Job> jobs, ToLongFunction<Job> order, int chains) {
        Queue<Job> lasts = new PriorityQueue<>(Comparator.comparingLong(Job::end));
        List<List<Job>> links = new ArrayList<>();
        for (Job job : jobs.stream().sorted(Comparator.comparingLong(order)).toList()) {
            if (lasts.size() == chains) {
                links.add(List.of(lasts.remove(), job));
            }
            lasts.add(job);
        }
        return links;
    }

    private static List<Job> jobs(Shop shop, Schedule guide) {
        int[] leaders = IntStream.range(0, shop.tasks().size()).toArray();
        shop.lags().forEach(lag -> leaders[leader(leaders, lag.before())] = leader(leaders, lag.after()));
        Map<Integer, List<Placement>> placed = guide.sequence().stream()
                .collect(Collectors.groupingBy(at -> leader(leaders, at.task()), TreeMap::new, Collectors.toList()));
        return placed.values().stream()
                .map(own -> new Job(
                        own.stream().map(Placement::task).toList(),
                        own.get(0).start(),
                        own.stream().mapToLong(Placement::end).max().orElseThrow()))
                .toList();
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
