package org.nomdd.ortools;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Variables that are other names for one quantity, such as the start and the end of a task of fixed size. Rewriting
 * expressions over one variable of each kind lets different spellings of a constraint look the same.
 */
final class Aliases {
    private final Domains domains;
    private final Map<Integer, Linear> definitions = new HashMap<>();

    Aliases(Domains domains) {
        this.domains = domains;
    }

    /** Learns from {@code zero = 0}, if that ties two variables. Booleans keep their names, which literals use. */
    void equate(Linear zero) {
        Linear tie = rewrite(zero);
        // An overflow leaves aliases in place, and defining through one could close a cycle.
        if (tie.size() != 2 || tie.terms().keySet().stream().anyMatch(definitions::containsKey)) {
            return;
        }
        for (int variable : List.of(tie.terms().lastKey(), tie.first())) {
            long coefficient = tie.coefficient(variable);
            if (Math.abs(coefficient) == 1 && (domains.min(variable) < 0 || domains.max(variable) > 1)) {
                definitions.put(variable, tie.without(variable).times(-coefficient));
                return;
            }
        }
    }

    /** An equal expression without aliases or fixed variables, unless that overflows. */
    Linear rewrite(Linear sum) {
        List<Linear> parts = new ArrayList<>(List.of(Linear.constant(sum.constant())));
        try {
            sum.terms().forEach((variable, coefficient) -> parts.add(resolve(Linear.term(variable, coefficient))));
            return Linear.sum(parts);
        } catch (ArithmeticException tooLarge) {
            return sum;
        }
    }

    private Linear resolve(Linear term) {
        while (term.size() == 1) {
            int variable = term.first();
            Linear definition =
                    domains.isFixed(variable) ? Linear.constant(domains.min(variable)) : definitions.get(variable);
            if (definition == null) {
                break;
            }
            term = definition.times(term.coefficient(variable)).plus(term.constant());
        }
        return term;
    }
}
