package org.nomdd.ortools.idiom;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Optional;
import java.util.stream.IntStream;
import org.nomdd.model.Setups;
import org.nomdd.network.Domains;
import org.nomdd.network.Interval;
import org.nomdd.network.Linear;
import org.nomdd.ortools.idiom.Delays.Gap;
import org.nomdd.ortools.idiom.Notes.Reason;
import org.nomdd.ortools.rows.Link;
import org.nomdd.ortools.rows.Slot;
import org.nomdd.ortools.rows.Written;

/**
 * Reads a circuit's delays as setups. If it visits exactly the present tasks, starting at the depot, and every arc
 * keeps its two tasks in order, then neighbours in time are neighbours in the circuit, and their arc's delay holds.
 */
final class CircuitReader {
    /** A missing arc costs this many times the whole schedule, which keeps the horizon small in wide windows. */
    private static final int DETERRENT = 4;

    private static final long NO_ARC = Long.MIN_VALUE;

    private final Reader reader;
    private final Written.Circuit circuit;
    private final Delays delays;
    private final Prober prober;
    private final Domains values;
    private Reason obstacle = Reason.NO_TASKS;

    CircuitReader(Reader reader, Written.Circuit circuit) {
        this.reader = reader;
        this.circuit = circuit;
        delays = reader.delays();
        prober = reader.prober();
        values = prober.values;
    }

    /** Gives its setups to each machine that the circuit orders, or makes a new one of its tasks. */
    void read(Drafts machines) {
        List<Integer> depots = Nodes.likelyDepots(circuit.arcs(), delays);
        if (depots.isEmpty()) {
            return;
        }
        if (circuit.arcs().stream()
                        .map(arc -> List.of(arc.from(), arc.to()))
                        .distinct()
                        .count()
                < circuit.arcs().size()) {
            reader.notes.add(circuit.name(), Reason.PARALLEL_ARCS);
            return;
        }
        for (int depot : depots) {
            Nodes nodes = new Nodes(circuit.arcs(), depot, reader);
            if (!reader.fitsMatrix(nodes.size(), circuit.arcs().size())) {
                obstacle = Reason.FEW_ARCS;
            } else if (orderKnown(nodes, machines) || orderNew(nodes, machines)) {
                return;
            }
        }
        reader.notes.add(circuit.name(), obstacle);
    }

    private boolean orderKnown(Nodes nodes, Drafts machines) {
        boolean found = false;
        for (Draft machine : nodes.candidates(0).stream()
                .flatMap(task -> machines.likely(task.interval()))
                .distinct()
                .filter(machine -> machine.intervals.size() >= nodes.size())
                .toList()) {
            Optional<Sequencing> read = nodes.tasks(task -> machine.taskOf(task.interval()) >= 0)
                    .flatMap(tasks -> sequencing(nodes, tasks, machine, true));
            if (read.isPresent() && machine.sequencing.isPresent()) {
                reader.notes.add(circuit.name(), Reason.SECOND_CIRCUIT);
            }
            machine.sequencing = machine.sequencing.or(() -> read);
            found |= read.isPresent();
        }
        return found;
    }

    private boolean orderNew(Nodes nodes, Drafts machines) {
        Optional<List<Slot>> tasks = nodes.tasks(task -> true).or(nodes::invent);
        if (tasks.isEmpty()) {
            return false;
        }
        Draft machine = reader.draft(circuit.name(), tasks.get());
        machine.sequencing = sequencing(nodes, tasks.get(), machine, false);
        machine.sequencing.ifPresent(unused -> machines.add(machine));
        return machine.sequencing.isPresent();
    }

    private Optional<Sequencing> sequencing(Nodes nodes, List<Slot> tasks, Draft machine, boolean disjoint) {
        int[] members =
                tasks.stream().mapToInt(task -> machine.taskOf(task.interval())).toArray();
        if (IntStream.of(members).distinct().count() < members.length) {
            return Optional.empty();
        }
        Sequencing read = new Sequencing(Setups.Rule.NEXT, members, new ArrayList<>());
        for (int member = 0; member < members.length; member++) {
            Arrays.fill(read.gaps[member], 0, members.length, NO_ARC);
            read.gaps[member][member] = 0;
            read.asFirst[member] =
                    Math.incrementExact(values.max(tasks.get(member).interval().start()));
            read.asLast[member] =
                    Math.decrementExact(values.min(tasks.get(member).interval().end()));
        }
        boolean advances = true;
        for (Link arc : nodes.arcs) {
            reader.poll.run();
            read.links.add(new Link(
                    arc.from() == Link.DEPOT ? Link.DEPOT : members[arc.from()],
                    arc.to() == Link.DEPOT ? Link.DEPOT : members[arc.to()],
                    arc.literal()));
            if (arc.isLoop()) {
                continue;
            } else if (arc.touches(Link.DEPOT)) {
                readState(arc, tasks, read);
                continue;
            }
            Slot from = tasks.get(arc.from());
            Slot to = tasks.get(arc.to());
            long gap = gap(arc, from, to);
            if (values.isTrue(~arc.literal())) {
                // A delay that rules its own arc out is kept, so that tasks of one family stay alike.
                read.gaps[arc.from()][arc.to()] = gap > room(from, to) ? gap : NO_ARC;
            } else if (delays.orders(gap, from, to, disjoint)) {
                read.gaps[arc.from()][arc.to()] = Math.max(0, gap);
                advances &= gap > 0 || delays.minSize(from) + delays.minSize(to) > 0;
            } else {
                obstacle = Reason.NO_DELAY;
                return Optional.empty();
            }
        }
        // Where time advances along every arc, there is no cycle but through the depot.
        if (!advances && !nodes.visitsDepot(tasks)) {
            obstacle = Reason.NO_DEPOT;
            return Optional.empty();
        }
        deterMissingArcs(tasks, read.gaps);
        return Optional.of(read);
    }

    private long gap(Link arc, Slot from, Slot to) {
        return delays.between(from, to).stream()
                .filter(gap -> gap.literals().stream().allMatch(literal -> literal == arc.literal()))
                .mapToLong(Gap::length)
                .reduce(values.min(to.interval().start().minus(from.interval().end())), Math::max);
    }

    /** The longest gap that the windows allow. */
    private long room(Slot from, Slot to) {
        return Math.subtractExact(
                values.max(to.interval().start()), values.min(from.interval().end()));
    }

    /** A limit that the task's window implies is left out. */
    private void readState(Link arc, List<Slot> tasks, Sequencing read) {
        boolean isFirst = arc.from() == Link.DEPOT;
        int member = isFirst ? arc.to() : arc.from();
        Interval task = tasks.get(member).interval();
        Linear time = isFirst ? task.start() : task.end().times(-1);
        long always = values.min(time);
        List<Integer> literals = new ArrayList<>(task.presence());
        literals.add(arc.literal());
        prober.assuming(literals, () -> values.min(time)).ifPresent(least -> {
            if (isFirst) {
                read.asFirst[member] = least > always ? least : Long.MIN_VALUE;
            } else {
                read.asLast[member] = least > always ? -least : Long.MAX_VALUE;
            }
        });
    }

    /** Core cannot forbid an arc, but any setup is sound for tasks that are never neighbours. */
    private void deterMissingArcs(List<Slot> tasks, long[][] gaps) {
        LongSummaryStatistics releases = tasks.stream()
                .mapToLong(task -> values.min(task.interval().start()))
                .summaryStatistics();
        double length = 1.0 + releases.getMax() - releases.getMin();
        for (int from = 0; from < tasks.size(); from++) {
            length += delays.minSize(tasks.get(from))
                    + (double) Arrays.stream(gaps[from]).max().orElseThrow();
        }
        for (int from = 0; from < tasks.size(); from++) {
            for (int to = 0; to < tasks.size(); to++) {
                if (gaps[from][to] == NO_ARC) {
                    gaps[from][to] = Math.min(room(tasks.get(from), tasks.get(to)), (long) (DETERRENT * length)) + 1;
                }
            }
        }
    }
}
