package org.nomdd.machine;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.nomdd.model.Objective;
import org.nomdd.model.Problem;
import org.nomdd.model.Setups;
import org.nomdd.model.Task;

/** What does not change during a search: the number of tasks, their setups, and the prices of those. Immutable. */
public final class Machine {
    private final int size;
    private final @Nullable Setups setups;
    private final boolean hasStates;
    private final Changeovers times;
    private final Changeovers prices;

    /** A machine whose tasks last at least {@code duration}. The objective matters if it prices changeovers. */
    public Machine(long[] duration, @Nullable Setups setups, @Nullable Objective objective) {
        size = duration.length;
        this.setups = setups;
        boolean priced = objective != null && objective.kind() == Objective.Kind.SETUP_COST;
        Setups priceList = objective != null && priced ? objective.setupPrices().orElse(setups) : null;
        requireSize(setups, size, "setups");
        if (objective != null) {
            requireFit(objective, size);
        }
        hasStates = setups != null || priceList != null;
        int[] family = hasStates ? families(setups, priceList) : new int[size];
        times = new Changeovers(setups, family, duration, separatesEveryPair());
        prices = priced ? new Changeovers(priceList, family, new long[size], false) : times;
    }

    /** The machine of a plain problem. */
    public static Machine of(Problem problem, @Nullable Objective objective) {
        long[] durations = problem.tasks().stream().mapToLong(Task::duration).toArray();
        return new Machine(durations, problem.setups().orElse(null), objective);
    }

    /** Checks that the objective speaks of this many tasks. */
    public static void requireFit(Objective objective, int size) {
        requireSize(objective.setupPrices().orElse(null), size, "setup prices");
        if (objective.kind() == Objective.Kind.END_COSTS && objective.costs().size() != size) {
            throw new IllegalArgumentException(
                    "objective: it has " + objective.costs().size() + " costs, but there are " + size + " tasks");
        }
    }

    private static void requireSize(@Nullable Setups table, int size, String field) {
        if (table != null && table.size() != size) {
            throw new IllegalArgumentException(
                    field + ": they cover " + table.size() + " tasks, but there are " + size);
        }
    }

    /** Two tasks leave the machine in the same state if they agree in both tables. */
    private int[] families(@Nullable Setups first, @Nullable Setups second) {
        Map<Long, Integer> numbers = new HashMap<>();
        int[] family = new int[size];
        for (int task = 0; task < size; task++) {
            long key = (first == null ? 0L : first.family(task)) << 32 | (second == null ? 0 : second.family(task));
            family[task] = numbers.computeIfAbsent(key, unused -> numbers.size());
        }
        return family;
    }

    /** The number of tasks. */
    public int size() {
        return size;
    }

    /** The setups as given, if any. */
    public @Nullable Setups setups() {
        return setups;
    }

    /** Whether the last task of a prefix matters to what follows. */
    public boolean hasStates() {
        return hasStates;
    }

    /** The setup times. */
    public Changeovers times() {
        return times;
    }

    /** The setup costs. Meaningful only under an objective that sums them. */
    public Changeovers prices() {
        return prices;
    }

    /** Whether setups hold between all ordered pairs rather than between neighbours. */
    public boolean separatesEveryPair() {
        return setups != null && setups.rule() == Setups.Rule.ALL;
    }

    /** When the machine leaves its start state, or {@link Times#EARLIEST}. */
    public long startTime() {
        return setups == null ? Times.EARLIEST : setups.startTime().orElse(Times.EARLIEST);
    }

    /** When the machine must reach its end state, or {@link Times#LATEST}. */
    public long endDeadline() {
        return setups == null ? Times.LATEST : setups.endDeadline().orElse(Times.LATEST);
    }
}
