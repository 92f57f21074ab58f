package org.nomdd.network;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.nomdd.model.Lag;
import org.nomdd.model.Shop;
import org.nomdd.model.Task;

/** Finds mandatory tasks that wait for each other. Windows would only creep round them, up to the horizon. */
final class Cycle {
    private Cycle() {}

    /** The tasks on a cycle of precedences that takes some time, if one is found. */
    static Optional<List<Integer>> in(Shop shop) {
        List<Task> tasks = shop.tasks();
        Map<Integer, List<Lag>> leaving = shop.lags().stream()
                .filter(lag -> lag.min() >= 0)
                .filter(lag -> !tasks.get(lag.before()).isOptional()
                        && !tasks.get(lag.after()).isOptional())
                .collect(Collectors.groupingBy(Lag::before));
        int[] waits = new int[tasks.size()];
        leaving.values().forEach(lags -> lags.forEach(lag -> waits[lag.after()]++));
        Deque<Integer> free = new ArrayDeque<>();
        IntStream.range(0, waits.length).filter(task -> waits[task] == 0).forEach(free::add);
        while (!free.isEmpty()) {
            for (Lag lag : Objects.requireNonNullElse(leaving.remove(free.pop()), List.<Lag>of())) {
                if (--waits[lag.after()] == 0) {
                    free.add(lag.after());
                }
            }
        }
        // Each task that is left waits for another that is left, so a walk backwards comes round.
        Map<Integer, Lag> entering = new TreeMap<>();
        leaving.values().forEach(lags -> lags.forEach(lag -> entering.putIfAbsent(lag.after(), lag)));
        Set<Lag> seen = new HashSet<>();
        List<Lag> walk = new ArrayList<>();
        Lag step = entering.values().stream().findFirst().orElse(null);
        for (; step != null && seen.add(step); step = entering.get(step.before())) {
            walk.add(step);
        }
        List<Lag> cycle = step == null ? List.of() : walk.subList(walk.indexOf(step), walk.size());
        return cycle.stream()
                        .anyMatch(lag -> lag.min() + tasks.get(lag.before()).duration() > 0)
                ? Optional.of(cycle.stream().map(Lag::before).sorted().toList())
                : Optional.empty();
    }
}
