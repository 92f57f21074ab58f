package org.nomdd.ortools.encode;

import com.google.ortools.sat.ConstraintProto;
import com.google.ortools.sat.CpModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;
import org.nomdd.model.Objective;
import org.nomdd.model.Options;
import org.nomdd.model.Placement;
import org.nomdd.model.Precedence;
import org.nomdd.model.Schedule;
import org.nomdd.model.Setups;
import org.nomdd.network.Deductions;
import org.nomdd.network.Disjunctive;
import org.nomdd.network.Domains;
import org.nomdd.network.Linear;
import org.nomdd.ortools.read.EncodedMachine;
import org.nomdd.ortools.read.MachineGoal;
import org.nomdd.ortools.rows.Link;

/** A machine with setups, precedences and breaks, written into a model as a circuit or as a Boolean for each pair. */
public final class PostedSequence implements EncodedMachine {
    /** What the expressions from {@link #cost} stand for. */
    public final List<MachineGoal> goals = new ArrayList<>();

    final Encoding encoding;

    private final Options options;
    private final Disjunctive machine;
    private @Nullable PossibleOrders orders;
    private @Nullable Circuit circuit;

    public PostedSequence(CpModel model, Disjunctive machine, Options options) {
        this.machine = machine;
        this.options = options;
        encoding = new Encoding(model, machine);
        machine.tasks().forEach(encoding.calendar::place);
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

    private PossibleOrders orders() {
        if (orders == null) {
            orders = new PossibleOrders(machine, encoding.domains, options);
        }
        return orders;
    }

    Circuit circuit() {
        if (circuit == null) {
            circuit = new Circuit(encoding, orders());
        }
        return circuit;
    }

    /** What filtering showed when the sequence was posted, if it was filtered. */
    public Optional<Deductions> deductions() {
        return orders == null ? Optional.empty() : orders.deductions;
    }

    /** Adds what it takes to express an objective. */
    public Linear cost(Objective objective) {
        Disjunctive.requireFit(objective, machine.size());
        if (objective.setupWeight() > 0
                && objective.hasKind()
                && prices(objective).isEmpty()) {
            throw new IllegalArgumentException("objective: the sequence has no setups to sum");
        }
        Linear cost = CostEncoding.of(objective, this);
        goals.add(new MachineGoal(cost, machine, objective));
        return cost;
    }

    private Optional<Setups> prices(Objective objective) {
        return objective.setupPrices().or(() -> machine.setups).filter(given -> objective.setupWeight() > 0);
    }

    /** The objective's setup cost, with its weight. */
    Linear setupCost(Objective objective) {
        return prices(objective)
                .map(prices -> circuit().cost(prices).times(objective.setupWeight()))
                .orElse(Linear.constant(0));
    }

    /** The start time, the sure tasks' work and the arcs' setups, if the machine has these. It is done no sooner. */
    Optional<Linear> load() {
        Domains domains = encoding.domains;
        return machine.setups
                .filter(setups -> machine.hasRule(Setups.Rule.NEXT)
                        && setups.startTime().isPresent()
                        && machine.hasSureTask(domains))
                .map(setups -> circuit()
                        .cost(setups)
                        .plus(machine.tasks().stream()
                                .filter(task -> machine.get(task).isSure(domains))
                                .mapToLong(task -> machine.minWork(task, domains))
                                .reduce(setups.startTime().getAsLong(), Math::addExact)));
    }

    @Override
    public List<Integer> order(ToLongFunction<Linear> values) {
        Map<Integer, Long> positions = circuit == null ? Map.of() : Link.positions(circuit.arcs, values);
        return machine.tasks().stream()
                .sorted(Comparator.comparingLong(task -> positions.getOrDefault(task, encoding.rankIn(task, values))))
                .toList();
    }

    @Override
    public Map<Integer, Long> values(Schedule schedule) {
        int[] positions = new int[machine.size()];
        Arrays.fill(positions, -1);
        int count = 0;
        for (Placement placement : schedule.sequence()) {
            positions[placement.task()] = count++;
        }
        Map<Integer, Long> values = new TreeMap<>();
        encoding.putValues(positions, values);
        if (circuit != null) {
            Link.putArcs(
                    circuit.arcs,
                    schedule.sequence().stream().map(Placement::task).toList(),
                    values);
        }
        return values;
    }

    @Override
    public Disjunctive machine() {
        return machine;
    }

    @Override
    public List<Integer> constraints() {
        return encoding.writer.written();
    }
}
