package org.nomdd.spi;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.nomdd.cost.CostModel;
import org.nomdd.diagram.DiagramStack;
import org.nomdd.filter.Assignment;
import org.nomdd.filter.Filtering;
import org.nomdd.filter.MachineOptimum;
import org.nomdd.filter.Settings;
import org.nomdd.machine.Machine;
import org.nomdd.machine.PrecedenceGraph;
import org.nomdd.machine.Times;
import org.nomdd.machine.Trailed;
import org.nomdd.machine.Windows;
import org.nomdd.model.Breaks;
import org.nomdd.model.Counters;
import org.nomdd.model.Filter;
import org.nomdd.model.Objective;
import org.nomdd.model.Options;
import org.nomdd.model.Placement;
import org.nomdd.model.Precedence;
import org.nomdd.model.Range;
import org.nomdd.model.Schedule;
import org.nomdd.model.Setups;

/**
 * For all present tasks i and j: {@code end(i) <= start(j) || end(j) <= start(i)}, with any setups, breaks and
 * precedences.
 *
 * <p>It serves one host on one thread. Build it while the domains are at their widest, and call {@link #propagate()}
 * after any change to a bound, a presence, an order variable or the cost's upper bound.
 *
 * @param <X> what the solver throws on failure
 */
public final class NoOverlapPropagator<X extends Exception> {
    private final Host<X> host;
    private final List<OrderVariable<X>> orders;
    private final int givenArcs;
    private final boolean holes;
    private final @Nullable CostModel costs;
    private final @Nullable CostVariable<X> cost;
    private final HostReader reader;
    private final HostWriter<X> writer;
    private final Explainer explainer;
    private final Windows windows;
    private final PrecedenceGraph arcs;
    private final Filtering filtering;
    private final @Nullable Guidance guidance;
    private boolean resting;
    private boolean prefersRules;
    private long calls;
    private long exactCalls;
    private long failures;

    private NoOverlapPropagator(Builder<X> builder) {
        host = builder.host;
        orders = List.copyOf(builder.orders);
        givenArcs = builder.precedences.size();
        Objective objective = builder.objective;
        cost = builder.cost;
        reader = new HostReader(host, List.copyOf(builder.precedences), orders, builder.pausable);
        holes = builder.options.holes();
        Machine machine = reader.machine(builder.setups, builder.breaks, objective);

        windows = new Windows(machine);
        arcs = new PrecedenceGraph(machine.size());
        reader.read(windows, arcs, HostReader.NONE);
        costs = objective == null ? null : new CostModel(objective, windows, host::name);
        explainer = new Explainer(reader, machine, builder.options, costs, cost);
        writer = new HostWriter<>(host, explainer);
        Cell top = host.newCell(DiagramStack.EMPTY);
        Settings settings = new Settings(builder.options, costs, Settings.Use.SEARCH);
        filtering = new Filtering(windows, arcs, settings, new Trailed(top::get, top::set));
        guidance = costs != null && cost != null && builder.options.filter() == Filter.AUTO
                ? new Guidance(new MachineOptimum(windows, arcs, costs, builder.options.cancellation()), windows, cost)
                : null;
    }

    /** Starts a propagator for the host's tasks. */
    public static <X extends Exception> Builder<X> on(Host<X> host) {
        return new Builder<>(host);
    }

    /**
     * Filters until the host has nothing new to show. Once everything is fixed, it fails unless that is a solution.
     *
     * <p>Another round needs a domain that the host has really narrowed, never just a reduction that was asked for. So
     * the call ends whichever reductions the host ignores.
     */
    public void propagate() throws X {
        for (boolean again = !resting; again; ) {
            calls++;
            reader.read(windows, arcs, HostReader.NONE);
            long limit = costLimit();
            OptionalLong alone = guidance == null || prefersRules ? OptionalLong.empty() : guidance.boundAlone();
            long bound = alone.isPresent() ? alone.getAsLong() : filter(limit);
            if (bound >= Times.NEVER || bound > limit) {
                failures++;
                host.fail(explainer.failure());
                return;
            }
            long before = writer.prunings();
            if (cost != null) {
                writer.writeBound(cost, bound);
            }
            boolean ordersAreNews = alone.isEmpty() && write();
            again = writer.prunings() != before && (ordersAreNews || costLimit() != limit || reader.isAheadOf(windows));
        }
    }

    /** Narrows the windows, and returns a bound on the cost: {@link Times#NEVER} if there is no solution. */
    private long filter(long limit) {
        long work = windows.meter.work();
        if (!filtering.narrow(limit)) {
            return Times.NEVER;
        }
        exactCalls += filtering.isExact() ? 1 : 0;
        return guidance == null || prefersRules || filtering.isPricedExactly()
                ? filtering.bound()
                : guidance.boundAbove(filtering.bound(), windows.meter.work() - work);
    }

    /** Writes all reductions, and says whether the order variables now hold something that the filter has not used. */
    private boolean write() throws X {
        writer.writeWindows(windows);
        if (holes) {
            writer.writeHoles(windows, filtering);
        }
        int inferred = writer.writeOrders(orders, filtering);
        int fixed = 0;
        for (int k = 0; k < orders.size(); k++) {
            fixed += orders.get(k).isFixed() ? 1 : 0;
        }
        return fixed > arcs.count() - givenArcs + (filtering.isExact() ? inferred : 0);
    }

    private long costLimit() {
        return cost == null ? Long.MAX_VALUE : cost.max();
    }

    /**
     * Whether the host's values are a solution that costs no more than the cost's upper bound. Presences and the times
     * of present tasks must be fixed; order variables that are still open count as free. It changes nothing in the
     * host, and needs no earlier {@link #propagate()}.
     */
    public boolean isSatisfied() {
        reader.read(windows, arcs, HostReader.NONE);
        if (windows.hasFailed()) {
            return false;
        }
        if (!windows.isFixed()) {
            throw new IllegalStateException("only a full assignment can be checked, but some task is not fixed");
        }
        OptionalLong value = Assignment.evaluate(windows, arcs, costs);
        return value.isPresent() && value.getAsLong() <= costLimit();
    }

    /**
     * A decision to try next: the first present task on the diagram's cheapest path that is not fixed, with its times
     * on that path, or in the best schedule of the machine if that is known. Without a cost the path is the one that
     * finishes first; without a diagram the task is the one that can start first. Empty if all present tasks are fixed.
     * Call it after {@link #propagate()}.
     */
    public Optional<Placement> suggest() {
        reader.read(windows, arcs, HostReader.NONE);
        if (windows.hasFailed()) {
            return Optional.empty();
        }
        Optional<Schedule> best = guidance().flatMap(Guidance::kept);
        return best.stream()
                .flatMap(schedule -> schedule.sequence().stream())
                .filter(placed -> windows.isPresent(placed.task()) && !windows.isFixed(placed.task()))
                .findFirst()
                .map(placed -> new Placement(
                        placed.task(), Math.min(placed.start(), windows.clock.startMax(placed.task())), placed.end()))
                .or(filtering::suggest);
    }

    /** The best schedule of the machine alone that the solver finds within the host's domains. */
    Optional<Schedule> bestSchedule() {
        if (guidance == null || prefersRules) {
            return Optional.empty();
        }
        reader.read(windows, arcs, HostReader.NONE);
        return guidance.best();
    }

    Optional<Guidance> guidance() {
        return Optional.ofNullable(guidance);
    }

    /**
     * While this is set, the filter {@code auto} runs no diagram and no solver, and bounds a cost term by term. It is
     * for a search that needs many cheap nodes. The solutions stay the same, so it may change at any time.
     */
    public void preferRules(boolean prefers) {
        prefersRules = prefers;
        filtering.preferRules(prefers);
    }

    /** While a schedule is tried, this constraint has nothing to say: it made that schedule. */
    void rest(boolean rests) {
        resting = rests;
    }

    Host<X> host() {
        return host;
    }

    List<OrderVariable<X>> orders() {
        return orders;
    }

    Optional<CostVariable<X>> cost() {
        return Optional.ofNullable(cost);
    }

    /** A snapshot of the counters. */
    public Counters counters() {
        return new Snapshot(calls, exactCalls, writer.prunings(), failures, filtering.widest());
    }

    private record Snapshot(long calls, long exactCalls, long prunings, long failures, int width) implements Counters {}

    /**
     * The optional parts of a propagator.
     *
     * @param <X> what the solver throws on failure
     */
    public static final class Builder<X extends Exception> {
        private final Host<X> host;
        private final List<Precedence> precedences = new ArrayList<>();
        private final List<OrderVariable<X>> orders = new ArrayList<>();
        private final Map<Integer, Range> pausable = new HashMap<>();
        private Options options = Options.defaults();
        private Breaks breaks = Breaks.none();
        private @Nullable Setups setups;
        private @Nullable Objective objective;
        private @Nullable CostVariable<X> cost;

        private Builder(Host<X> host) {
            this.host = Objects.requireNonNull(host, "host");
        }

        /** Sets the filter, the width and the other options. */
        public Builder<X> options(Options options) {
            this.options = Objects.requireNonNull(options, "options");
            return this;
        }

        /** Sets the setup times. */
        public Builder<X> setups(Setups setups) {
            this.setups = Objects.requireNonNull(setups, "setups");
            return this;
        }

        /** Sets the machine's breaks. */
        public Builder<X> breaks(Breaks breaks) {
            this.breaks = Objects.requireNonNull(breaks, "breaks");
            return this;
        }

        /**
         * Lets a task stop for breaks, and do between {@code minWork} and {@code maxWork} of work. Its duration in the
         * host is still {@code end - start}, so it must leave room for the breaks.
         */
        public Builder<X> pausable(int task, long minWork, long maxWork) {
            pausable.put(task, new Range(minWork, maxWork));
            return this;
        }

        /** Adds precedences. */
        public Builder<X> precedences(List<Precedence> added) {
            precedences.addAll(added);
            return this;
        }

        /** Enforces {@code objective <= cost}: raises the cost's lower bound, and filters by its upper bound. */
        public Builder<X> cost(Objective objective, CostVariable<X> cost) {
            this.objective = Objects.requireNonNull(objective, "objective");
            this.cost = Objects.requireNonNull(cost, "cost");
            return this;
        }

        /** Binds one more order variable, in both directions. */
        public Builder<X> order(OrderVariable<X> order) {
            orders.add(Objects.requireNonNull(order, "order"));
            return this;
        }

        /** Checks the host's domains, and builds the propagator. */
        public NoOverlapPropagator<X> build() {
            return new NoOverlapPropagator<>(this);
        }
    }
}
