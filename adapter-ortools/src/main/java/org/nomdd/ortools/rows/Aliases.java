package org.nomdd.ortools.rows;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.nomdd.network.Domains;
import org.nomdd.network.Linear;

/**
 * Variables that are other names for one quantity, such as the start and the end of a task of fixed size. Rewriting
 * expressions over one variable of each kind lets different spellings of a constraint look the same.
 */
public final class Aliases {
    private final Domains domains;
    private final Map<Integer, Linear> definitions = new HashMap<>();

    Aliases(Domains domains) {
        this.domains = domains;
    }

    /** Learns from {@code zero = 0}, if that ties two variables. Booleans keep their names, which literals use. */
    void equate(Linear zero) {
        Linear tie = rewrite(zero);
        // An overflow leaves aliases in place, and defining through one could close a cycle.
        if (tie.size() != 2
                || tie.terms().keySet().stream().anyMatch(v -> definitions.containsKey(v) || domains.isFixed(v))) {
            return;
        }
        for (int variable : List.of(tie.terms().lastKey(), tie.first())) {
            long coefficient = tie.coefficient(variable);
            if (Math.abs(coefficient) == 1 && !domains.isBoolean(variable)) {
                definitions.put(variable, tie.without(variable).times(-coefficient));
                return;
            }
        }
    }

    /** An equal expression without aliases or fixed variables, unless that overflows. */
    public Linear rewrite(Linear sum) {
        if (isPlain(sum)) {
            return sum;
        }
        List<Linear> parts = new ArrayList<>(List.of(Linear.constant(sum.constant())));
        try {
            sum.terms()
                    .forEach((variable, coefficient) ->
                            parts.add(resolve(variable).times(coefficient)));
            return Linear.sum(parts);
        } catch (ArithmeticException tooLarge) {
            return sum;
        }
    }

    /** The variable that stands for this one and its aliases. A fixed one stands for itself. */
    public int root(int variable) {
        if (!definitions.containsKey(variable)) {
            return variable;
        }
        Linear value = rewrite(Linear.variable(variable));
        return value.size() == 1 ? value.first() : variable;
    }

    private boolean isPlain(Linear sum) {
        for (int variable : sum.terms().keySet()) {
            if (definitions.containsKey(variable) || domains.isFixed(variable)) {
                return false;
            }
        }
        return true;
    }

    /** Shortens the chain of definitions that it follows, so that no chain is walked twice. */
    private Linear resolve(int variable) {
        Deque<Integer> chain = new ArrayDeque<>();
        int root = variable;
        for (Linear next = definitions.get(root); next != null; next = definitions.get(root)) {
            chain.push(root);
            root = next.first();
        }
        Linear value = domains.isFixed(root) ? Linear.constant(domains.min(root)) : Linear.variable(root);
        for (int alias : chain) {
            Linear definition = Objects.requireNonNull(definitions.get(alias));
            value = value.times(definition.coefficient(definition.first())).plus(definition.constant());
            definitions.put(alias, value);
        }
        return value;
    }
}
