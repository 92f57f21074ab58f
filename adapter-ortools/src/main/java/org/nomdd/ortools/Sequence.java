package org.nomdd.ortools;

import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.IntervalVar;
import com.google.ortools.sat.LinearArgument;
import com.google.ortools.sat.LinearExpr;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToLongFunction;
import org.nomdd.model.Breaks;
import org.nomdd.model.Filter;
import org.nomdd.model.Objective;
import org.nomdd.model.Options;
import org.nomdd.model.Precedence;
import org.nomdd.model.Range;
import org.nomdd.model.Schedule;
import org.nomdd.model.Setups;
import org.nomdd.model.Task;
import org.nomdd.network.Calendar;
import org.nomdd.network.Disjunctive;
import org.nomdd.network.Interval;
import org.nomdd.network.Linear;
import org.nomdd.ortools.encode.PostedSequence;
import org.nomdd.ortools.read.Protos;

/**
 * A no-overlap with setups, precedences and breaks: {@code end(i) + setup(i, j) <= start(j)} when {@code j} follows
 * {@code i}, with the breaks not counted.
 *
 * <p>It is a circuit under {@link Setups.Rule#NEXT} and a Boolean for each pair under {@link Setups.Rule#ALL}, without
 * the arcs and orders that the diagram rules out. It is complete by itself; give it to {@link Oracle#withSequence} for
 * cuts, a bound and a hint. A task is known by its position among the intervals.
 */
public final class Sequence {
    private final CpModel model;
    private final PostedSequence posted;

    /** The parts of a sequence, gathered before it is posted. */
    public static final class Builder {
        private final CpModel model;
        private final List<IntervalVar> intervals;
        private Optional<Setups> setups = Optional.empty();
        private final List<Precedence> precedences = new ArrayList<>();
        private Breaks breaks = Breaks.none();
        private final Map<Integer, Range> work = new HashMap<>();
        private Options options = Options.defaults();

        private Builder(CpModel model, List<IntervalVar> intervals) {
            this.model = Objects.requireNonNull(model, "model");
            this.intervals = List.copyOf(intervals);
        }

        /** The setup times, with their rule and their start and end states. */
        public Builder setups(Setups setups) {
            this.setups = Optional.of(setups);
            return this;
        }

        /** Precedences in place of any earlier ones. Each holds if both of its tasks are present. */
        public Builder precedences(List<Precedence> precedences) {
            this.precedences.clear();
            this.precedences.addAll(precedences);
            return this;
        }

        /** If both tasks are present, {@code before} comes earlier on the machine than {@code after}. */
        public Builder precedence(int before, int after) {
            precedences.add(new Precedence(before, after));
            return this;
        }

        /** The times at which the machine stands still. Setups pause; a task lies between two unless it is pausable. */
        public Builder breaks(Breaks breaks) {
            this.breaks = Objects.requireNonNull(breaks, "breaks");
            return this;
        }

        /** Lets a task with a fixed amount of work pause, as {@link #pausable(int, long, long)} does. */
        public Builder pausable(int task, long work) {
            return pausable(task, work, work);
        }

        /**
         * Lets a task stop for breaks. It starts and ends at its first and last moment of work. Its interval's size
         * stays {@code end - start}, breaks included, so give it a variable with room for them.
         */
        public Builder pausable(int task, long minWork, long maxWork) {
            if (task < 0 || task >= intervals.size()) {
                throw new IllegalArgumentException("pausable: there is no task " + task + " among " + intervals.size());
            }
            if (minWork < 0 || maxWork < minWork || maxWork > Task.TIME_LIMIT) {
                throw new IllegalArgumentException("task " + task + ": its work is " + minWork + ".." + maxWork
                        + ", but must be a range within 0..2^58");
            }
            work.put(task, new Range(minWork, maxWork));
            return this;
        }

        /** The filter that rules out arcs and orders. If it is cancelled, more of them are posted. */
        public Builder options(Options options) {
            this.options = Objects.requireNonNull(options, "options");
            return this;
        }

        /** Sets the filter, and keeps the other options. */
        public Builder filter(Filter filter) {
            return options(options.withFilter(filter));
        }

        /** Sets the width of the relaxed diagram, and keeps the other options. */
        public Builder width(int width) {
            return options(options.withWidth(width));
        }

        /** The same as {@link #post}, since a CP-SAT constraint exists only in its model. */
        public Sequence build() {
            return post();
        }

        /** Adds the constraint to the model. Bad input raises an error before anything is added. */
        public Sequence post() {
            List<Interval> read = intervals.stream()
                    .map(interval -> Protos.interval(model.getBuilder(), interval.getIndex()))
                    .toList();
            String name = "sequence " + model.getBuilder().getConstraintsCount();
            Disjunctive machine = new Disjunctive(
                    name, read, List.of(), setups, List.copyOf(precedences), new Calendar(breaks, work));
            // Core checks the sizes of the setups and the indices of the precedences.
            machine.problem(machine.tasks().stream()
                    .map(task -> Task.of(task.toString(), 0))
                    .toList());
            return new Sequence(model, new PostedSequence(model, machine, options));
        }
    }

    /** Starts a sequence over intervals of the model. */
    public static Builder on(CpModel model, List<IntervalVar> intervals) {
        return new Builder(model, intervals);
    }

    /** The same as {@link #on}, by the name that the other adapters use. */
    public static Builder builder(CpModel model, IntervalVar... intervals) {
        return on(model, List.of(intervals));
    }

    private Sequence(CpModel model, PostedSequence posted) {
        this.model = model;
        this.posted = posted;
    }

    /**
     * Adds what it takes to express an objective, and returns the expression. End costs, absence costs and setup
     * costs are exact. A makespan, a greatest lateness or a greatest tardiness is a variable that is at least that, and
     * equals it when minimised. {@link Objective#byMachine} is an error: it needs a {@link CpSatShop}.
     */
    public LinearExpr cost(Objective objective) {
        return Protos.expression(posted.cost(objective));
    }

    /**
     * The schedule in a solution, with tasks of length zero in their right order.
     *
     * @param values the solution, such as {@code solver::value}
     */
    public Schedule schedule(ToLongFunction<LinearArgument> values) {
        ToLongFunction<Linear> valueOf = Protos.valuation(values);
        return posted.machine().schedule(valueOf, posted.order(valueOf));
    }

    boolean isIn(CpModel other) {
        return model.equals(other);
    }

    PostedSequence posted() {
        return posted;
    }
}
