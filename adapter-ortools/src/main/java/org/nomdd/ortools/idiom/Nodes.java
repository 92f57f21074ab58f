package org.nomdd.ortools.idiom;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.nomdd.network.Domains;
import org.nomdd.network.Linear;
import org.nomdd.ortools.idiom.Delays.Delay;
import org.nomdd.ortools.rows.Link;
import org.nomdd.ortools.rows.Slot;

/** A circuit's nodes, given its depot, and the tasks that they may stand for. The others are numbered from 0. */
final class Nodes {
    /** Enough for a flow shop whose machines share one circuit. */
    private static final int MOST_CANDIDATES = 256;

    /** With the new numbers. */
    final List<Link> arcs;

    private final Delays delays;
    private final Prober prober;
    private final Map<Integer, Integer> numbers = new HashMap<>();
    private final Map<Integer, Integer> loops = new HashMap<>();
    /** The variables in the delays of each node's arcs, those of the arcs into it first. */
    private final Map<Integer, Set<Integer>> times = new HashMap<>();

    private final Map<Integer, List<Slot>> candidates = new HashMap<>();

    Nodes(List<Link> stated, int depot, Reader reader) {
        delays = reader.delays();
        prober = reader.prober();
        numbers.put(depot, Link.DEPOT);
        stated.stream()
                .flatMap(arc -> Stream.of(arc.from(), arc.to()))
                .distinct()
                .sorted()
                .forEach(node -> numbers.putIfAbsent(node, size()));
        arcs = stated.stream()
                .map(arc -> new Link(number(arc.from()), number(arc.to()), arc.literal()))
                .toList();
        arcs.stream().filter(Link::isLoop).forEach(loop -> loops.put(loop.from(), loop.literal()));
        List<Link> inner = arcs.stream()
                .filter(arc -> !arc.isLoop() && !arc.touches(Link.DEPOT))
                .toList();
        inner.forEach(
                arc -> delays(arc, delays).forEach(delay -> times(arc.to()).add(delay.later())));
        inner.forEach(
                arc -> delays(arc, delays).forEach(delay -> times(arc.from()).add(delay.earlier())));
    }

    /** A literal under which very much is delayed is no one arc's own. */
    private static Stream<Delay> delays(Link arc, Delays delays) {
        return delays.under(arc.literal()).stream().limit(MOST_CANDIDATES);
    }

    /** The node with the fewest delays on its arcs in or out, then the first and the last. None without delays. */
    static List<Integer> likelyDepots(List<Link> arcs, Delays delays) {
        SortedMap<Integer, int[]> counts = new TreeMap<>();
        for (Link arc : arcs) {
            int delayed = arc.isLoop() || delays.under(arc.literal()).isEmpty() ? 0 : 1;
            counts.computeIfAbsent(arc.from(), unused -> new int[2])[0] += delayed;
            counts.computeIfAbsent(arc.to(), unused -> new int[2])[1] += delayed;
        }
        if (counts.size() < 3 || counts.values().stream().allMatch(count -> count[0] == 0)) {
            return List.of();
        }
        int plainest = counts.entrySet().stream()
                .min(Map.Entry.comparingByValue(Comparator.<int[]>comparingInt(count -> Math.min(count[0], count[1]))
                        .thenComparingInt(count -> count[0] + count[1])))
                .orElseThrow()
                .getKey();
        return Stream.of(plainest, counts.firstKey(), counts.lastKey())
                .distinct()
                .toList();
    }

    /** Without the depot. */
    int size() {
        return numbers.size() - 1;
    }

    private int number(int node) {
        return numbers.getOrDefault(node, Link.DEPOT);
    }

    private Set<Integer> times(int node) {
        return times.computeIfAbsent(node, unused -> new LinkedHashSet<>());
    }

    /** The literals that hold exactly if the node is visited. */
    private List<Integer> visited(int node) {
        return loops.containsKey(node) ? List.of(~loops.get(node)) : List.of();
    }

    /** The intervals that the node's arcs delay, and that are present exactly if it is visited. */
    List<Slot> candidates(int node) {
        return candidates.computeIfAbsent(
                node,
                unused -> times(node).stream()
                        .flatMap(variable -> delays.toldBy(variable).stream())
                        .limit(MOST_CANDIDATES)
                        .distinct()
                        .filter(task -> implies(visited(node), task.interval().presence())
                                && implies(task.interval().presence(), visited(node)))
                        .toList());
    }

    private boolean implies(List<Integer> premises, List<Integer> conclusions) {
        return conclusions.stream()
                .allMatch(literal -> prober.refutes(premises, ~literal)
                        || prober.assuming(premises, () -> prober.values.isTrue(literal))
                                .orElse(true));
    }

    /** A candidate that passes the test for each node, if each has one. */
    Optional<List<Slot>> tasks(Predicate<Slot> test) {
        return forEachNode(node -> candidates(node).stream().filter(test).findFirst());
    }

    /**
     * A task for each node's widest variable, which is its time rather than its rank. Nothing if those are mere ranks:
     * each node has just one, and it counts no further than the nodes.
     */
    Optional<List<Slot>> invent() {
        Domains values = prober.values;
        return forEachNode(node -> times(node).stream()
                        .filter(variable -> delays.toldBy(variable).isEmpty())
                        .max(Comparator.comparingLong(variable ->
                                values.max(Linear.variable(variable)) - values.min(Linear.variable(variable))))
                        .map(variable -> delays.invent(variable, visited(node))))
                .filter(tasks -> times.values().stream().anyMatch(own -> own.size() > 1)
                        || tasks.stream()
                                .anyMatch(task -> values.max(task.interval().start()) > size() + 1));
    }

    private Optional<List<Slot>> forEachNode(IntFunction<Optional<Slot>> choice) {
        List<Slot> tasks = new ArrayList<>();
        for (int node = 0; node < size() && tasks.size() == node; node++) {
            choice.apply(node).ifPresent(tasks::add);
        }
        return tasks.size() == size() ? Optional.of(tasks) : Optional.empty();
    }

    /** Whether the depot is visited whenever a task is present. */
    boolean visitsDepot(List<Slot> tasks) {
        List<Integer> visited = visited(Link.DEPOT);
        return visited.isEmpty()
                || prober.assuming(
                                List.of(~visited.get(0)),
                                () -> tasks.stream()
                                        .allMatch(task -> prober.assuming(
                                                        task.interval().presence(), () -> true)
                                                .isEmpty()))
                        .orElse(true);
    }
}
