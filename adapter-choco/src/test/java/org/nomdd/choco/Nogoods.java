package org.nomdd.choco;

import static org.assertj.core.api.Assertions.assertThat;

import gnu.trove.list.TIntList;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.chocosolver.sat.Clause;
import org.chocosolver.sat.MiniSat;
import org.chocosolver.solver.variables.IntVar;
import org.nomdd.testkit.Fact;

/** Reads the reasons that Choco's SAT solver holds back into facts. Choco keeps its trail private, hence reflection. */
final class Nogoods {
    private final MiniSat sat;
    private final Map<Integer, Fact> meanings = new HashMap<>();
    private final List<List<Fact>> found = new ArrayList<>();
    private final TIntList trail;
    private final Method reasonOf;

    Nogoods(MiniSat sat) {
        this.sat = sat;
        try {
            Field field = MiniSat.class.getDeclaredField("trail_");
            field.setAccessible(true);
            trail = (TIntList) field.get(sat);
            reasonOf = MiniSat.class.getDeclaredMethod("getConfl", int.class);
            reasonOf.setAccessible(true);
        } catch (ReflectiveOperationException changed) {
            throw new LinkageError("MiniSat has changed", changed);
        }
    }

    /** Learns the literals of an enumerated variable. A view of one that is known already adds nothing. */
    void name(IntVar variable, Fact.Kind kind, int index) {
        for (int value = variable.getLB(); value <= variable.getUB(); value++) {
            meanings.putIfAbsent(variable.getEQLit(value), new Fact(kind, index, value, value));
            meanings.putIfAbsent(variable.getGELit(value), Fact.atLeast(kind, index, value));
            meanings.putIfAbsent(variable.getLELit(value), Fact.atMost(kind, index, value));
        }
    }

    /** How many literals are set. */
    int mark() {
        return trail.size();
    }

    /** Notes the reason of each literal that was set since the mark, and the conflict if there is one. */
    void readSince(int mark, boolean failed) {
        // The conflict comes first, because Choco shows it and every reason through one shared object.
        if (failed) {
            add(sat.confl._g(0), sat.confl);
        }
        for (int at = mark; at < trail.size(); at++) {
            Clause reason = reasonOf(trail.get(at));
            // A decision has no premises, and slot 0 stands for the conclusion.
            if (reason.size() > 1) {
                add(trail.get(at), reason);
            }
        }
    }

    private Clause reasonOf(int literal) {
        try {
            return (Clause) reasonOf.invoke(sat, literal);
        } catch (ReflectiveOperationException changed) {
            throw new LinkageError("MiniSat has changed", changed);
        }
    }

    /** Leaves out the clauses by which Choco ties one variable's literals together. */
    private void add(int conclusion, Clause clause) {
        List<Integer> denied = IntStream.concat(
                        IntStream.of(conclusion),
                        IntStream.range(1, clause.size()).map(clause::_g))
                .filter(literal -> MiniSat.var(literal) > 1)
                .mapToObj(MiniSat::neg)
                .toList();
        List<Fact> facts =
                denied.stream().map(meanings::get).filter(Objects::nonNull).toList();
        long variables = facts.stream()
                .map(fact -> List.of(fact.kind(), fact.index()))
                .distinct()
                .count();
        if (variables > 1) {
            assertThat(denied).as("literals with a known meaning").allMatch(meanings::containsKey);
            found.add(facts);
        }
    }

    List<List<Fact>> found() {
        return found;
    }
}
