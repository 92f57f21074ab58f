package org.nomdd.check;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.nomdd.model.Placement;
import org.nomdd.model.Precedence;
import org.nomdd.model.Schedule;
import org.nomdd.model.Setups;

/**
 * The valid sequences behind a schedule without overlaps. Times fix the sequence except among tasks of length zero at
 * one instant. This walks those {@link SimultaneousTasks}s in turn, keeping the least price for each task that can come
 * last.
 */
final class Sequences {
    private final List<Placement> placements;
    private final Optional<SetupTimes> setups;
    private final Optional<Setups> prices;
    private Map<Placement, Long> priceByLast = Map.of();
    private Optional<String> obstacle = Optional.empty();

    Sequences(
            Schedule schedule,
            Optional<SetupTimes> setups,
            List<Precedence> precedences,
            Optional<Setups> prices,
            IntFunction<String> names) {
        placements = schedule.sequence();
        this.setups = setups;
        this.prices = prices;
        Map<Integer, List<Integer>> predecessors = new HashMap<>();
        for (Precedence precedence : precedences) {
            predecessors
                    .computeIfAbsent(precedence.after(), task -> new ArrayList<>())
                    .add(precedence.before());
        }
        for (int from = 0, to = 0; from < placements.size() && obstacle.isEmpty(); from = to) {
            do {
                to++;
            } while (to < placements.size()
                    && placements.get(to).end() == placements.get(from).start());
            List<Placement> tied = placements.subList(from, to);
            Map<Placement, Long> priceByFirst = enter(tied, from == 0);
            boolean trivial = tied.size() == 1 && predecessors.isEmpty();
            priceByLast = trivial
                    ? priceByFirst
                    : new SimultaneousTasks(tied, setups, prices, predecessors).cross(priceByFirst);
            if (priceByLast.isEmpty()) {
                String tasks = tied.stream().map(one -> names.apply(one.task())).collect(Collectors.joining(", "));
                String previous = from == 0
                        ? "the start"
                        : "task " + names.apply(placements.get(from - 1).task());
                obstacle = Optional.of(
                        priceByFirst.isEmpty()
                                ? "the setup from " + previous + " to task " + tasks + " does not fit"
                                : "no order of the simultaneous tasks " + tasks
                                        + " meets their setups and precedences");
            }
        }
        if (obstacle.isEmpty() && !placements.isEmpty() && lasts().isEmpty()) {
            String last = names.apply(placements.get(placements.size() - 1).task());
            obstacle = Optional.of("the setup from task " + last + " to the end does not fit");
        }
    }

    private Map<Placement, Long> enter(List<Placement> tied, boolean fromStart) {
        Map<Placement, Long> priceByFirst = new LinkedHashMap<>();
        for (Placement first : tied) {
            if (fromStart && setups.map(times -> times.clearsStart(first)).orElse(true)) {
                priceByFirst.put(
                        first, prices.map(list -> list.fromStart(first.task())).orElse(0L));
            }
            priceByLast.forEach((last, price) -> {
                if (setups.map(times -> times.clears(last, first)).orElse(true)) {
                    long step = prices.map(list -> list.between(last.task(), first.task()))
                            .orElse(0L);
                    priceByFirst.merge(first, Math.addExact(price, step), Math::min);
                }
            });
        }
        return priceByFirst;
    }

    private List<Placement> lasts() {
        return priceByLast.keySet().stream()
                .filter(last -> setups.map(times -> times.clearsEnd(last)).orElse(true))
                .toList();
    }

    /** Why there is no valid sequence, if there is none. */
    Optional<String> obstacle() {
        return obstacle;
    }

    /** The least weighted sum of the prices and the makespan over the valid sequences. */
    OptionalLong leastCost(long priceWeight, long makespanWeight) {
        if (placements.isEmpty()) {
            return OptionalLong.of(0);
        }
        return lasts().stream()
                .mapToLong(last -> {
                    long price = Math.addExact(
                            priceByLast.getOrDefault(last, 0L),
                            prices.map(list -> list.toEnd(last.task())).orElse(0L));
                    return Math.addExact(
                            Math.multiplyExact(priceWeight, price), Math.multiplyExact(makespanWeight, makespan(last)));
                })
                .min();
    }

    private long makespan(Placement last) {
        return setups.map(times -> (times.holdForEveryPair() ? placements : List.of(last))
                        .stream().mapToLong(times::finish).max().orElseThrow())
                .orElse(last.end());
    }
}
