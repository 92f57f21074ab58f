package org.nomdd.check;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.nomdd.model.Placement;
import org.nomdd.model.Setups;

/**
 * One task, or several of length zero at one instant. Ordering them so that neighbours need no setup is a Hamiltonian
 * path problem, hence the search. It takes exponential time only on large ties with a maze of zero setups.
 */
final class SimultaneousTasks {
    private record Visit(BitSet placed, int last) {}

    private final List<Placement> tied;
    private final Optional<SetupTimes> setups;
    private final Optional<Setups> prices;
    private final List<BitSet> required = new ArrayList<>();
    private final Map<Visit, Long> seen = new HashMap<>();
    private long best;

    SimultaneousTasks(
            List<Placement> tied,
            Optional<SetupTimes> setups,
            Optional<Setups> prices,
            Map<Integer, List<Integer>> predecessors) {
        this.tied = tied;
        this.setups = setups;
        this.prices = prices;
        boolean everyPair = setups.isPresent() && setups.get().holdForEveryPair();
        for (int member = 0; member < tied.size(); member++) {
            List<Integer> before = predecessors.getOrDefault(tied.get(member).task(), List.of());
            BitSet mask = new BitSet();
            for (int other = 0; other < tied.size(); other++) {
                boolean cannotFollow = everyPair && other != member && !mayTouch(member, other);
                mask.set(other, cannotFollow || before.contains(tied.get(other).task()));
            }
            required.add(mask);
        }
    }

    /** The least price at which each task can come last, given the price at which each can come first. */
    Map<Placement, Long> cross(Map<Placement, Long> priceByFirst) {
        Map<Placement, Long> priceByLast = new LinkedHashMap<>();
        if (hasCycle()) {
            return priceByLast;
        }
        if (setups.isEmpty() && prices.isEmpty()) {
            // Nothing depends on which task is last.
            return priceByFirst;
        }
        for (int last = 0; last < tied.size(); last++) {
            best = Long.MAX_VALUE;
            seen.clear();
            int goal = last;
            if (required.stream().noneMatch(mask -> mask.get(goal))) {
                priceByFirst.forEach((first, price) -> extend(new BitSet(), tied.indexOf(first), price, goal));
            }
            if (best != Long.MAX_VALUE) {
                priceByLast.put(tied.get(last), best);
            }
        }
        return priceByLast;
    }

    private boolean hasCycle() {
        BitSet placed = new BitSet();
        for (boolean grew = true; grew; ) {
            grew = false;
            for (int member = placed.nextClearBit(0); member < tied.size(); member = placed.nextClearBit(member + 1)) {
                if (isReady(member, placed)) {
                    placed.set(member);
                    grew = true;
                }
            }
        }
        return placed.cardinality() < tied.size();
    }

    private boolean isReady(int member, BitSet placed) {
        return required.get(member).stream().allMatch(placed::get);
    }

    private boolean mayTouch(int before, int after) {
        return setups.isEmpty() || setups.get().clears(tied.get(before), tied.get(after));
    }

    private void extend(BitSet before, int member, long price, int goal) {
        if (price >= best || !isReady(member, before)) {
            return;
        }
        BitSet placed = (BitSet) before.clone();
        placed.set(member);
        if (member == goal) {
            best = placed.cardinality() == tied.size() ? price : best;
            return;
        }
        Visit visit = new Visit(placed, member);
        if (seen.getOrDefault(visit, Long.MAX_VALUE) <= price) {
            return;
        }
        seen.put(visit, price);
        for (int next = placed.nextClearBit(0); next < tied.size(); next = placed.nextClearBit(next + 1)) {
            if (mayTouch(member, next)) {
                long step = prices.isEmpty()
                        ? 0
                        : prices.get()
                                .between(tied.get(member).task(), tied.get(next).task());
                extend(placed, next, Math.addExact(price, step), goal);
            }
        }
    }
}
