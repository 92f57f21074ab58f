package org.nomdd.maxicp;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.maxicp.modeling.IntervalVar;
import org.maxicp.modeling.algebra.bool.BoolExpression;
import org.maxicp.modeling.algebra.integer.IntExpression;
import org.nomdd.model.Breaks;
import org.nomdd.model.Filter;
import org.nomdd.model.Objective;
import org.nomdd.model.Options;
import org.nomdd.model.Precedence;
import org.nomdd.model.Range;
import org.nomdd.model.Setups;

/**
 * The optional parts of the constraint, in either layer of MaxiCP. A task is known by its interval's index.
 *
 * @param <I> the layer's integer variables
 * @param <B> the layer's Booleans
 * @param <C> the layer's constraint
 */
public final class NoOverlapBuilder<I extends IntExpression, B extends BoolExpression, C> {
    private final List<IntervalVar> intervals;
    private final Function<Arguments, C> layer;
    private final List<Precedence> precedences = new ArrayList<>();
    private final List<Arguments.Order> orders = new ArrayList<>();
    private final Map<Integer, Range> pausable = new TreeMap<>();
    private Breaks breaks = Breaks.none();
    private Options options = Options.defaults();
    private Optional<Setups> setups = Optional.empty();
    private Optional<Arguments.CostBound> cost = Optional.empty();

    NoOverlapBuilder(IntervalVar[] intervals, Function<Arguments, C> layer) {
        this.intervals = IntStream.range(0, intervals.length)
                .mapToObj(i -> Objects.requireNonNull(intervals[i], "task " + i + " is null"))
                .toList();
        this.layer = layer;
    }

    /** Sets the filter, the width and the size limit. Intervals have no holes, so that option has no effect. */
    public NoOverlapBuilder<I, B, C> options(Options options) {
        this.options = Objects.requireNonNull(options, "options").withHoles(false);
        return this;
    }

    /** Sets the filter, and keeps the other options. */
    public NoOverlapBuilder<I, B, C> filter(Filter filter) {
        return options(options.withFilter(filter));
    }

    /** Sets the width of the relaxed diagram, and keeps the other options. */
    public NoOverlapBuilder<I, B, C> width(int width) {
        return options(options.withWidth(width));
    }

    /** Separates the tasks by setup times. */
    public NoOverlapBuilder<I, B, C> setups(Setups setups) {
        this.setups = Optional.of(Objects.requireNonNull(setups, "setups"));
        return this;
    }

    /** Stops the machine at these times. Setups and pausable tasks pause; other tasks avoid them. */
    public NoOverlapBuilder<I, B, C> breaks(Breaks breaks) {
        this.breaks = Objects.requireNonNull(breaks, "breaks");
        return this;
    }

    /** Lets a task with this much work stop for breaks; see {@link #pausable(int, long, long)}. */
    public NoOverlapBuilder<I, B, C> pausable(int task, long work) {
        return pausable(task, work, work);
    }

    /**
     * Lets a task stop for breaks, and do between {@code minWork} and {@code maxWork} of work. Its length is {@code
     * end - start}, breaks included, so give the interval a range of lengths with room for them.
     */
    public NoOverlapBuilder<I, B, C> pausable(int task, long minWork, long maxWork) {
        pausable.put(task, new Range(minWork, maxWork));
        return this;
    }

    /** If both tasks are present, {@code before} comes earlier on the machine than {@code after}. */
    public NoOverlapBuilder<I, B, C> precedence(int before, int after) {
        precedences.add(new Precedence(before, after));
        return this;
    }

    /** Adds each of these as by {@link #precedence}. */
    public NoOverlapBuilder<I, B, C> precedences(List<Precedence> precedences) {
        this.precedences.addAll(List.copyOf(precedences));
        return this;
    }

    /** If both tasks are present, {@code firstIsEarlier} is true exactly when {@code first} comes earlier. */
    public NoOverlapBuilder<I, B, C> order(int first, int second, B firstIsEarlier) {
        String name = "order of tasks " + first + " and " + second;
        if (first == second || Math.min(first, second) < 0 || Math.max(first, second) >= intervals.size()) {
            throw new IllegalArgumentException(
                    name + ": needs two different tasks among " + intervals.size() + ", counted from 0");
        }
        orders.add(new Arguments.Order(
                first, second, Objects.requireNonNull(firstIsEarlier, name + ": the variable is null")));
        return this;
    }

    /**
     * Binds the {@code precedenceVars()} of MaxiCP's own {@code NoOverlap}, posted over the same intervals in the same
     * order. The diagram then fixes them, and obeys those that the search has fixed.
     *
     * <p>A pair whose lengths can both be zero is left to MaxiCP. It lets the Booleans of tasks at one instant form a
     * cycle, which no sequence has, so binding them would lose solutions.
     */
    public NoOverlapBuilder<I, B, C> precedenceVars(B[] precedenceVars) {
        Objects.requireNonNull(precedenceVars, "precedenceVars is null until MaxiCP's NoOverlap has been posted");
        int size = intervals.size();
        long pairs = (long) size * (size - 1) / 2;
        if (precedenceVars.length != pairs) {
            throw new IllegalArgumentException("precedenceVars has " + precedenceVars.length + " entries, but " + size
                    + " tasks make " + pairs + " pairs");
        }
        int pair = 0;
        for (int first = 0; first < size; first++) {
            for (int second = first + 1; second < size; second++, pair++) {
                if (intervals.get(first).lengthMin() > 0
                        || intervals.get(second).lengthMin() > 0) {
                    order(first, second, precedenceVars[pair]);
                }
            }
        }
        return this;
    }

    /**
     * Adds {@code objective <= cost}, which raises the variable's lower bound and filters by its upper bound. A task
     * whose absence would cost too much becomes present.
     */
    public NoOverlapBuilder<I, B, C> cost(Objective objective, I cost) {
        this.cost = Optional.of(new Arguments.CostBound(
                Objects.requireNonNull(objective, "objective"), Objects.requireNonNull(cost, "cost")));
        return this;
    }

    /** The constraint, still to be posted or added. */
    public C build() {
        return layer.apply(new Arguments(
                intervals,
                options,
                setups,
                new Arguments.Calendar(breaks, new TreeMap<>(pausable)),
                List.copyOf(precedences),
                List.copyOf(orders),
                cost));
    }
}
