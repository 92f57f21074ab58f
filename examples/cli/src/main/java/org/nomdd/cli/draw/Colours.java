package org.nomdd.cli.draw;

import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.nomdd.cli.plan.Plan;
import org.nomdd.model.Shop;

/**
 * A colour for each task: its job's, or else its family's, or else in a shop that of the tasks that lags join it to.
 */
final class Colours {
    /** Dark enough for white text, and unlike those of setups and of lateness. */
    static final List<String> ALL = List.of(
            "#1d4e89", "#2e8540", "#7a52a8", "#8c5a3c", "#0e8f9e", "#52606d", "#8a8a12", "#3b78d8", "#b0651a",
            "#a8509b", "#4c1d95", "#0f5560", "#5b9a1e");

    /** What a colour stands for: "job", "family", or nothing if there is only one. */
    final String meaning;

    private final List<String> groups;
    private final Map<String, Integer> indices = new HashMap<>();

    Colours(Plan plan) {
        Shop shop = plan.instance.shop();
        List<String> families =
                IntStream.range(0, shop.tasks().size()).mapToObj(plan::family).toList();
        boolean byFamily = shop.jobs().isEmpty() && families.stream().anyMatch(family -> !family.isEmpty());
        if (!plan.isShop()) {
            groups = Collections.nCopies(families.size(), "");
        } else if (!shop.jobs().isEmpty()) {
            groups = IntStream.range(0, families.size()).mapToObj(plan::jobName).toList();
        } else {
            groups = byFamily
                    ? families
                    : shop.lags().isEmpty() ? Collections.nCopies(families.size(), "") : linked(shop);
        }
        // A hash of the name keeps a job's colour from plan to plan. Probing keeps a few jobs apart.
        Set<Integer> taken = new HashSet<>();
        for (String group : new TreeSet<>(groups)) {
            int index = Math.floorMod(group.hashCode(), ALL.size());
            while (taken.size() < ALL.size() && !taken.add(index)) {
                index = (index + 1) % ALL.size();
            }
            indices.put(group, index);
        }
        meaning = indices.size() <= 1 ? "" : byFamily ? "family" : "job";
    }

    /** For each task, the name of one of those that lags join it to, directly or through others. */
    private static List<String> linked(Shop shop) {
        int[] leaders = IntStream.range(0, shop.tasks().size()).toArray();
        shop.lags().forEach(lag -> leaders[leader(leaders, lag.after())] = leader(leaders, lag.before()));
        return IntStream.range(0, leaders.length)
                .mapToObj(task -> shop.tasks().get(leader(leaders, task)).name())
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

    String of(int task) {
        return ALL.get(indices.getOrDefault(groups.get(task), 0));
    }
}
