package org.nomdd;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;
import org.nomdd.model.Filter;
import org.nomdd.model.Options;
import org.nomdd.model.Placement;
import org.nomdd.model.Problem;
import org.nomdd.testkit.BruteForce;
import org.nomdd.testkit.Cases;
import org.nomdd.testkit.Cases.Feature;

@PropertyDefaults(tries = 500, shrinking = ShrinkingMode.OFF)
class DiagramTest {
    private static Set<List<Integer>> orders(Problem problem) {
        return BruteForce.sequences(problem).stream()
                .map(sequence -> sequence.stream().map(Placement::task).toList())
                .collect(Collectors.toSet());
    }

    @Property(seed = "1")
    void thePathsUnderThePapersKeyingAreTheFeasibleOrders(@ForAll long seed) {
        Problem problem = Cases.random(seed, Feature.SETUPS, Feature.PRECEDENCES, Feature.VARIABLE_DURATION);
        Diagram diagram = NoMdd.diagram(problem, Diagram.Keying.SET_AND_TIME);
        Set<List<Integer>> orders = orders(problem);
        assertThat(orders).allMatch(order -> isPath(diagram, order));
        if (Guard.holds("exact", 75, diagram.isExact())) {
            assertThat(diagram.paths()).as("%s", problem).isEqualTo(orders.size());
        }
    }

    @Property(seed = "2")
    void aRelaxedDiagramKeepsItsWidthAndEveryFeasibleOrder(@ForAll long seed) {
        Problem problem = Cases.random(seed, Feature.SETUPS, Feature.PRECEDENCES);
        int width = 1 + Math.floorMod(seed, 3);
        Diagram diagram = NoMdd.diagram(
                problem, Options.defaults().withFilter(Filter.RELAXED).withWidth(width), Diagram.Keying.SET);
        assertThat(diagram.width()).isLessThanOrEqualTo(width);
        assertThat(orders(problem)).allMatch(order -> isPath(diagram, order));
    }

    /** Follows the order, and checks on the way that each prefix lies between its node's two sets. */
    private static boolean isPath(Diagram diagram, List<Integer> order) {
        int node = 0;
        for (int length = 1; length <= order.size(); length++) {
            int from = node;
            List<Integer> prefix = order.subList(0, length);
            node = diagram.edges().stream()
                    .filter(edge -> edge.from() == from && edge.task() == prefix.get(prefix.size() - 1))
                    .mapToInt(Diagram.Edge::to)
                    .findAny()
                    .orElse(-1);
            if (node < 0
                    || !prefix.containsAll(diagram.nodes().get(node).placedOnAll())
                    || !diagram.nodes().get(node).placedOnSome().containsAll(prefix)) {
                return false;
            }
        }
        return node == diagram.nodes().size() - 1;
    }
}
