package org.nomdd.ortools.encode;

import com.google.ortools.sat.CpModel;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;
import org.nomdd.model.Setups;
import org.nomdd.network.Disjunctive;
import org.nomdd.network.Domains;
import org.nomdd.network.Linear;
import org.nomdd.network.Row;
import org.nomdd.ortools.read.Protos;

/**
 * The rows that put a machine's tasks in a sequence, and what its circuit and its costs share.
 *
 * <p>Times do not order tasks of length zero at one instant. Where that order matters, such tasks get ranks.
 */
final class Encoding {
    /** A Boolean that is true if both tasks are present and {@code first} comes before {@code second}. */
    private record Pair(int first, int second, int variable) {}

    final Disjunctive machine;
    final ModelWriter writer;
    /** The domains of the machine's own variables at the time of posting. */
    final Domains domains;

    final CalendarEncoding calendar;

    private final boolean needsRanks;
    private final Map<Integer, Integer> ranks = new HashMap<>();
    private final List<Pair> pairs = new ArrayList<>();

    Encoding(CpModel model, Disjunctive machine) {
        this.machine = machine;
        writer = new ModelWriter(model);
        domains = new Domains(machine, Protos.ranges(model.getBuilder()));
        calendar = new CalendarEncoding(machine, writer, domains);
        needsRanks = machine.hasRule(Setups.Rule.ALL)
                || machine.precedences.stream().anyMatch(pair -> mayCoincide(pair.before(), pair.after()));
    }

    private boolean mayCoincide(int i, int j) {
        return machine.minWork(i, domains) == 0 && machine.minWork(j, domains) == 0;
    }

    /** Keeps the same tasks within a calendar that their setups ignore. */
    void placeIn(Disjunctive withBreaks) {
        withBreaks.tasks().forEach(new CalendarEncoding(withBreaks, writer, domains)::place);
    }

    /** One literal for the task's presence, whether the interval has none, one or several. */
    int present(int task) {
        List<Integer> literals = machine.get(task).presence();
        return literals.size() == 1 ? literals.get(0) : writer.reify(literals, Linear.constant(0));
    }

    /** Under the conditions, which imply that both are present, {@code j} comes at least the gap after {@code i}. */
    void separate(int i, int j, long gap, List<Integer> conditions) {
        Linear slack = machine.get(i).before(machine.get(j), gap).slack();
        require(conditions, slack);
        calendar.pauseSetup(i, j, gap, conditions);
        if (needsRanks && gap == 0 && mayCoincide(i, j) && domains.min(slack) <= 0) {
            writer.add(new Row(conditions, rank(j).minus(rank(i)).minus(1)));
        }
    }

    private Linear rank(int task) {
        return Linear.variable(ranks.computeIfAbsent(task, unused -> writer.newVariable(0, machine.size() - 1)));
    }

    private void require(List<Integer> conditions, Linear slack) {
        if (!Row.always(slack).isEntailed(domains)) {
            writer.add(new Row(conditions, slack));
        }
    }

    void afterStartState(int task, List<Integer> conditions) {
        machine.setups.ifPresent(setups -> setups.startTime().ifPresent(time -> {
            long ready = machine.calendar.done(time, setups.fromStart(task));
            require(conditions, machine.get(task).start().minus(ready));
        }));
    }

    void beforeEndState(int task, List<Integer> conditions) {
        machine.setups.ifPresent(setups -> setups.endDeadline().ifPresent(time -> {
            long latest = machine.calendar.latestBegin(time, setups.toEnd(task));
            require(conditions, machine.get(task).end().times(-1).plus(latest));
        }));
    }

    List<Integer> bothPresent(int i, int j) {
        List<Integer> literals = new ArrayList<>(machine.get(i).presence());
        literals.addAll(machine.get(j).presence());
        return literals;
    }

    /** The rule {@link Setups.Rule#ALL}: a Boolean for each pair that can still go either way. */
    void separateAllPairs(PossibleOrders orders) {
        for (int i = 0; i < machine.size(); i++) {
            afterStartState(i, machine.get(i).presence());
            beforeEndState(i, machine.get(i).presence());
            for (int j = i + 1; j < machine.size(); j++) {
                separatePair(i, j, orders);
            }
        }
    }

    private void separatePair(int i, int j, PossibleOrders orders) {
        List<Integer> both = bothPresent(i, j);
        if (orders.mayPrecede(i, j) && orders.mayPrecede(j, i)) {
            int inOrder = writer.newVariable(0, 1);
            pairs.add(new Pair(i, j, inOrder));
            both.forEach(literal -> writer.add(Row.never(List.of(inOrder, ~literal))));
            separate(i, j, machine.setup(i, j), List.of(inOrder));
            separate(
                    j,
                    i,
                    machine.setup(j, i),
                    Row.never(both).when(List.of(~inOrder)).conditions());
        } else if (orders.mayPrecede(i, j)) {
            separate(i, j, machine.setup(i, j), both);
        } else if (orders.mayPrecede(j, i)) {
            separate(j, i, machine.setup(j, i), both);
        } else {
            writer.add(Row.never(both));
        }
    }

    /** Adds the values of the pairs and ranks, given each task's position, which is negative if it is absent. */
    void putValues(int[] positions, Map<Integer, Long> values) {
        ranks.forEach((task, variable) -> values.put(variable, (long) Math.max(positions[task], 0)));
        for (Pair pair : pairs) {
            boolean inOrder = positions[pair.first] >= 0 && positions[pair.first] < positions[pair.second];
            values.put(pair.variable, inOrder ? 1L : 0L);
        }
    }

    long rankIn(int task, ToLongFunction<Linear> values) {
        return ranks.containsKey(task) ? values.applyAsLong(rank(task)) : 0;
    }
}
