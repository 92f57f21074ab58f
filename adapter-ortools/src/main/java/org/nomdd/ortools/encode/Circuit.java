package org.nomdd.ortools.encode;

import static org.nomdd.ortools.rows.Link.DEPOT;

import com.google.ortools.sat.ConstraintProto;
import java.util.ArrayList;
import java.util.List;
import org.nomdd.model.Setups;
import org.nomdd.network.Disjunctive;
import org.nomdd.network.Linear;
import org.nomdd.network.Row;
import org.nomdd.ortools.rows.Link;

/** A machine's sequence as a circuit from its start state back to its end state, over the arcs that are possible. */
final class Circuit {
    /** Without the loops. Each literal is a variable that is true if {@code to} comes right after {@code from}. */
    final List<Link> arcs = new ArrayList<>();

    private final Encoding encoding;
    private final ConstraintProto.Builder constraint = ConstraintProto.newBuilder();

    Circuit(Encoding encoding, PossibleOrders orders) {
        this.encoding = encoding;
        Disjunctive machine = encoding.machine;
        boolean mayBeEmpty = !machine.hasSureTask(encoding.domains);
        // Every node has its loop, even a false one: CP-SAT would not know of a node that no arc mentions.
        int empty = encoding.writer.newVariable(0, mayBeEmpty ? 1 : 0);
        connect(DEPOT, DEPOT, empty);
        for (int i = 0; i < machine.size(); i++) {
            connect(i, i, ~encoding.present(i));
            if (mayBeEmpty) {
                encoding.writer.add(Row.never(List.of(empty, encoding.present(i))));
            }
            if (orders.mayBeFirst(i)) {
                encoding.afterStartState(i, newArc(DEPOT, i));
            }
            if (orders.mayBeLast(i)) {
                encoding.beforeEndState(i, newArc(i, DEPOT));
            }
            for (int j = 0; j < machine.size(); j++) {
                if (orders.mayBeNext(i, j)) {
                    encoding.separate(i, j, machine.setup(i, j), newArc(i, j));
                }
            }
        }
        if (machine.size() > 0) {
            encoding.writer.add(constraint);
        }
    }

    private List<Integer> newArc(int from, int to) {
        int variable = encoding.writer.newVariable(0, 1);
        arcs.add(new Link(from, to, variable));
        connect(from, to, variable);
        return List.of(variable);
    }

    private void connect(int from, int to, int literal) {
        constraint.getCircuitBuilder().addTails(from + 1).addHeads(to + 1).addLiterals(literal);
    }

    Linear cost(Setups prices) {
        return Linear.of(
                arcs.stream().map(Link::literal).toList(),
                arcs.stream().map(arc -> price(arc, prices)).toList(),
                0);
    }

    private static long price(Link arc, Setups prices) {
        if (arc.from() == DEPOT) {
            return prices.fromStart(arc.to());
        }
        return arc.to() == DEPOT ? prices.toEnd(arc.from()) : prices.between(arc.from(), arc.to());
    }
}
