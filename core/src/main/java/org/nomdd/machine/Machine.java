package org.nomdd.machine;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.nomdd.model.Breaks;
import org.nomdd.model.Objective;
import org.nomdd.model.Problem;
import org.nomdd.model.Range;
import org.nomdd.model.Setups;
import org.nomdd.model.Shop;
import org.nomdd.model.Task;
import org.nomdd.work.Budget;
import org.nomdd.work.Meter;

/** What does not change during a search: the number of tasks, their setups and prices, and the breaks. Immutable. */
public final class Machine {
    /** A family's entry stands in three tables, their mirror images, and two copies under construction. */
    private static final long BYTES_PER_ENTRY = 8 * Long.BYTES;

    private final int size;
    private final @Nullable Setups setups;
    private final boolean hasStates;
    private final boolean triangular;
    private final Changeovers changeovers;
    private final WorkingTime workingTime;
    private final boolean[] pausable;
    private final long startTime;
    private final long endDeadline;

    /** A machine whose tasks last at least {@code duration}. The objective matters if it prices changeovers. */
    @SuppressWarnings("ReferenceEquality")
    public Machine(
            long[] duration,
            boolean[] pausable,
            @Nullable Setups setups,
            Breaks breaks,
            @Nullable Objective objective,
            Budget budget) {
        size = duration.length;
        this.setups = setups;
        this.pausable = pausable;
        workingTime = new WorkingTime(breaks);
        startTime = workingTime.of(
                setups == null ? Times.EARLIEST : setups.startTime().orElse(Times.EARLIEST));
        endDeadline = workingTime.of(
                setups == null ? Times.LATEST : setups.endDeadline().orElse(Times.LATEST));
        requireSize(setups, size, "setups");
        if (objective != null) {
            requireFit(objective, size);
        }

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
        SetupTable prices = (priceList == null ? times : families.table(priceList, meter))
                .times(objective == null ? 0 : objective.setupWeight());
        boolean everyPair = setups != null && setups.rule() == Setups.Rule.ALL;
        triangular = shortest == times;
        changeovers = new Changeovers(times, everyPair ? times : shortest, prices, everyPair && !triangular);
    }

    /** The machine of a plain problem. */
    public static Machine of(Problem problem, @Nullable Objective objective, Budget budget) {
        long[] durations = problem.tasks().stream().mapToLong(Task::duration).toArray();
        boolean[] pausable = new boolean[durations.length];
        for (int task = 0; task < pausable.length; task++) {
            pausable[task] = problem.tasks().get(task).isPausable();
        }
        return new Machine(durations, pausable, problem.setups().orElse(null), problem.breaks(), objective, budget);
    }

    /** Checks that the objective speaks of one machine with this many tasks. */
    public static void requireFit(Objective objective, int size) {
        if (!fitsOneMachine(objective)) {
            throw new IllegalArgumentException("objective: it has a term that only a shop can take");
        }
        requireTasks(objective, size);
    }

    /** Whether the objective has none of the terms that only a shop can take. */
    public static boolean fitsOneMachine(Objective objective) {
        return objective.machineCosts().isEmpty()
                && objective.jobCosts().isEmpty()
                && objective.startCosts().isEmpty();
    }

    /** Checks that the objective speaks of this shop. */
    public static void requireFit(Objective objective, Shop shop) {
        requireTasks(objective, shop.tasks().size());
        requireCount(objective.jobCosts(), false, shop.jobs().size(), "costs of jobs", "jobs");
        if (objective.startCosts().keySet().stream()
                .anyMatch(task -> task < 0 || task >= shop.tasks().size())) {
            throw new IllegalArgumentException("objective: its earlier plan has a task that the shop lacks");
        }
        List<Objective> own = objective.machineCosts();
        requireCount(own, false, shop.machines().size(), "machines' own objectives", "machines");
        for (int machine = 0; machine < own.size(); machine++) {
            requireTasks(own.get(machine), shop.machines().get(machine).modes().size());
        }
    }

    private static void requireTasks(Objective objective, int size) {
        requireSize(objective.setupPrices().orElse(null), size, "setup prices");
        boolean onlyCosts = objective.hasKind() && objective.kind() == Objective.Kind.END_COSTS;
        requireCount(objective.costs(), onlyCosts, size, "costs", "tasks");
        boolean hasLateness = objective.latenessWeight() + objective.tardinessWeight() > 0;
        requireCount(objective.dueDates(), hasLateness, size, "due dates", "tasks");
        requireCount(objective.absenceCosts(), false, size, "values", "tasks");
    }

    private static void requireCount(List<?> entries, boolean needed, int size, String what, String owners) {
        if ((needed || !entries.isEmpty()) && entries.size() != size) {
            throw new IllegalArgumentException(
                    "objective: it has " + entries.size() + " " + what + ", but there are " + size + " " + owners);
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

    public WorkingTime workingTime() {
        return workingTime;
    }

    public boolean isPausable(int task) {
        return pausable[task];
    }

    /** The working times at which the task cannot start with this duration, if there are any. */
    public @Nullable Holes holes(int task, long duration) {
        return pausable[task] ? null : workingTime.straddling(duration);
    }

    /** The same where it can start only in these increasing ranges of clock time. */
    public Holes holes(int task, long duration, List<Range> starts) {
        List<Range> working = starts.stream()
                .map(range -> new Range(
                        workingTime.of(range.min()),
                        duration > 0 ? workingTime.lastStartBy(range.max()) : workingTime.of(range.max())))
                .toList();
        return Holes.outside(working, holes(task, duration));
    }

    /** The working time at which the machine leaves its start state, or {@link Times#EARLIEST}. */
    public long startTime() {
        return startTime;
    }

    /** The working time by which the machine must reach its end state, or {@link Times#LATEST}. */
    public long endDeadline() {
        return endDeadline;
    }

    long clockStartTime() {
        return setups == null ? Times.EARLIEST : setups.startTime().orElse(Times.EARLIEST);
    }

    long clockEndDeadline() {
        return setups == null ? Times.LATEST : setups.endDeadline().orElse(Times.LATEST);
    }
}
