package org.nomdd.ortools;

import com.google.ortools.sat.ConstraintProto;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.IntervalVar;
import com.google.ortools.sat.LinearArgument;
import com.google.ortools.sat.LinearExpr;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;
import org.nomdd.model.Objective;
import org.nomdd.model.Options;
import org.nomdd.model.Placement;
import org.nomdd.model.Precedence;
import org.nomdd.model.Problem;
import org.nomdd.model.Schedule;
import org.nomdd.model.Setups;
import org.nomdd.model.Task;

/**
 * A no-overlap with setups and precedences: {@code end(i) + setup(i, j) <= start(j)} when {@code j} follows {@code i}.
 *
 * <p>It is a circuit under {@link Setups.Rule#NEXT} and a Boolean for each pair under {@link Setups.Rule#ALL}, without
 * the arcs and orders that the diagram rules out. It is complete by itself; give it to {@link Oracle#withSequence} for
 * cuts, a bound and a hint. A task is known by its position among the intervals.
 */
public final class Sequence {
    private final CpModel model;
    private final Options options;
    private final Machine machine;
    private final Encoding encoding;
    private final List<Goal> goals = new ArrayList<>();
    private @Nullable Orders orders;
    private @Nullable Circuit circuit;

    /** The parts of a sequence, gathered before it is posted. */
    public static final class Builder {
        private final CpModel model;
        private final List<IntervalVar> intervals;
        private Optional<Setups> setups = Optional.empty();
        private List<Precedence> precedences = List.of();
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

        /** Precedences, each of which holds if both of its tasks are present. */
        public Builder precedences(List<Precedence> precedences) {
            this.precedences = List.copyOf(precedences);
            return this;
        }

        /** The filter that rules out arcs and orders. If it is cancelled, more of them are posted. */
        public Builder options(Options options) {
            this.options = Objects.requireNonNull(options, "options");
            return this;
        }

        /** Adds the constraint to the model. Bad input raises an error before anything is added. */
        public Sequence post() {
            List<Interval> read = intervals.stream()
                    .map(interval -> Interval.read(model.getBuilder(), interval.getIndex()))
                    .toList();
            String name = "sequence " + model.getBuilder().getConstraintsCount();
            Machine machine = new Machine(name, read, List.of(), setups, precedences);
            // Core checks the sizes of the setups and the indices of the precedences.
            Problem shape = Problem.of(machine.tasks().stream()
                            .map(task -> Task.of(task.toString(), 0))
                            .toList())
                    .withPrecedences(precedences);
            setups.ifPresent(shape::withSetups);
            return new Sequence(model, machine, options);
        }
    }

    /** Starts a sequence over intervals of the model. */
    public static Builder on(CpModel model, List<IntervalVar> intervals) {
        return new Builder(model, intervals);
    }

    private Sequence(CpModel model, Machine machine, Options options) {
        this.model = model;
        this.machine = machine;
        this.options = options;
        encoding = new Encoding(model, machine);
        if (machine.hasRule(Setups.Rule.NEXT)) {
            circuit();
        } else if (machine.hasRule(Setups.Rule.ALL)) {
            encoding.separateAllPairs(orders());
        }
        for (Precedence pair : machine.precedences) {
            encoding.separate(pair.before(), pair.after(), 0, encoding.bothPresent(pair.before(), pair.after()));
        }
        // Beside setups it is redundant, but it brings CP-SAT's own scheduling rules. They say nothing about points.
        if (machine.intervals.stream().anyMatch(interval -> encoding.domains.max(interval.size()) > 0)) {
            ConstraintProto.Builder constraint = ConstraintProto.newBuilder();
            constraint.getNoOverlapBuilder().addAllIntervals(machine.indices());
            encoding.writer.add(constraint);
        }
    }

    private Orders orders() {
        if (orders == null) {
            orders = new Orders(machine, encoding.domains, options);
        }
        return orders;
    }

    private Circuit circuit() {
        if (circuit == null) {
            circuit = new Circuit(encoding, orders());
        }
        return circuit;
    }

    /**
     * Adds what it takes to express an objective, and returns the expression. Sums of costs and setup costs are exact.
     * A makespan is a variable that is at least the makespan, and equals it when minimised.
     */
    public LinearExpr cost(Objective objective) {
        Linear cost = switch (objective.kind()) {
            case MAKESPAN -> new Costs(encoding).makespan(Optional.ofNullable(circuit));
            case END_COSTS -> {
                requireOneForEachTask(objective.costs().size(), "costs");
                yield new Costs(encoding).sum(objective.costs());
            }
            case SETUP_COST -> {
                Setups prices = objective
                        .setupPrices()
                        .or(() -> machine.setups)
                        .orElseThrow(
                                () -> new IllegalArgumentException("objective: the sequence has no setups to sum"));
                requireOneForEachTask(prices.size(), "prices");
                yield circuit().cost(prices);
            }
        };
        goals.add(new Goal(cost, machine, objective));
        return cost.toExpr();
    }

    private void requireOneForEachTask(int size, String what) {
        if (size != machine.size()) {
            throw new IllegalArgumentException(
                    "objective: its " + what + " cover " + size + " tasks, but the sequence has " + machine.size());
        }
    }

    /**
     * The schedule in a solution, with tasks of length zero in their right order.
     *
     * @param values the solution, such as {@code solver::value}
     */
    public Schedule schedule(ToLongFunction<LinearArgument> values) {
        ToLongFunction<Linear> valueOf = sum -> values.applyAsLong(sum.toExpr());
        return machine.schedule(valueOf, order(valueOf));
    }

    /** The tasks in an order that settles the ties between their times. */
    List<Integer> order(ToLongFunction<Linear> values) {
        Map<Integer, Long> positions = circuit == null ? Map.of() : circuit.positionsIn(values);
        return machine.tasks().stream()
                .sorted(Comparator.comparingLong(task -> positions.getOrDefault(task, encoding.rankIn(task, values))))
                .toList();
    }

    /** The values that a schedule gives to the arcs, pairs and ranks. */
    Map<Integer, Long> values(Schedule schedule) {
        int[] positions = new int[machine.size()];
        Arrays.fill(positions, -1);
        int count = 0;
        for (Placement placement : schedule.sequence()) {
            positions[placement.task()] = count++;
        }
        Map<Integer, Long> values = new TreeMap<>();
        encoding.putValues(positions, values);
        if (circuit != null) {
            circuit.putValues(positions, count, values);
        }
        return values;
    }

    boolean isIn(CpModel other) {
        return model.equals(other);
    }

    Machine machine() {
        return machine;
    }

    List<Goal> goals() {
        return goals;
    }

    /** The indices of the constraints that encode this sequence. */
    List<Integer> constraints() {
        return encoding.writer.written();
    }
}
