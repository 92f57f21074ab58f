package org.nomdd.machine;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.nomdd.model.Objective;
import org.nomdd.model.Problem;
import org.nomdd.model.Setups;
import org.nomdd.model.Task;
import org.nomdd.work.Budget;
import org.nomdd.work.Meter;

/** What does not change during a search: the number of tasks, their setups, and the prices of those. Immutable. */
public final class Machine {
    /** A family's entry stands in three tables, their mirror images, and two copies under construction. */
    private static final long BYTES_PER_ENTRY = 8 * Long.BYTES;

    private final int size;
    private final @Nullable Setups setups;
    private final boolean hasStates;
    private final boolean triangular;
    private final Changeovers changeovers;

    /** A machine whose tasks last at least {@code duration}. The objective matters if it prices changeovers. */
    @SuppressWarnings("ReferenceEquality")
    public Machine(long[] duration, @Nullable Setups setups, @Nullable Objective objective, Budget budget) {
        size = duration.length;
        this.setups = setups;
        requireSize(setups, size, "setups");
        if (objective != null) {
            requireFit(objective, size);
        }
        boolean priced = objective != null && objective.kind() == Objective.Kind.SETUP_COST;
        Setups priceList = objective == null ? null : objective.setupPrices().orElse(null);
        hasStates = setups != null || priceList != null;
        Meter meter = budget.meter();
        Families families = new Families(size, setups, priceList, meter);
        budget.account().reserve(BYTES_PER_ENTRY * families.count() * families.count());
        long[] detour = new long[families.count()];
        Arrays.fill(detour, Task.TIME_LIMIT);
        for (int task = 0; task < size; task++) {
            detour[families.of(task)] = Math.min(detour[families.of(task)], duration[task]);
        }
        SetupTable times = families.table(setups, meter);
        SetupTable shortest = times.shortest(detour, meter);
        SetupTable prices = priceList != null ? families.table(priceList, meter) : priced ? times : times.zero();
        boolean everyPair = setups != null && setups.rule() == Setups.Rule.ALL;
        triangular = shortest == times;
        changeovers = new Changeovers(times, everyPair ? times : shortest, prices, everyPair && !triangular);
    }

    /** The machine of a plain problem. */
    public static Machine of(Problem problem, @Nullable Objective objective, Budget budget) {
        long[] durations = problem.tasks().stream().mapToLong(Task::duration).toArray();
        return new Machine(durations, problem.setups().orElse(null), objective, budget);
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

    public Changeovers changeovers() {
        return changeovers;
    }

    /** Whether no detour through a task beats a direct setup. */
    public boolean isTriangular() {
        return triangular;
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
