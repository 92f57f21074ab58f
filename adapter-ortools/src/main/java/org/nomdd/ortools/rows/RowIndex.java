package org.nomdd.ortools.rows;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.nomdd.network.Domains;
import org.nomdd.network.Linear;
import org.nomdd.network.Row;

/** A model's rows without aliases, under the one name of each open literal, and ready to be looked up. */
public final class RowIndex {
    /** A tie between a start, a size and an end has three variables. */
    public static final int SHORT = 3;
    /** So many ties are kept for one variable under the same conditions, which keeps reading linear. */
    public static final int MOST_TIES = 16;

    private record Key(Set<Integer> conditions, int variable) {}

    public final Domains domains;
    public final Aliases aliases;
    public final Literals literals;
    /** The short rows, but not those that hold only because the domains have since decided a literal. */
    public final List<Row> stated = new ArrayList<>();

    private final Map<Integer, List<Row>> byVariable = new HashMap<>();
    private final Map<Integer, List<Row>> byCondition = new HashMap<>();
    private final Map<Key, List<Linear>> ties = new HashMap<>();

    /** Of some of the model's inequalities, within domains that may be narrower than it states. */
    public RowIndex(Written model, List<Row> rows, Domains domains, Runnable poll) {
        this.domains = domains;
        aliases = model.aliases;
        literals = new Literals(rows, domains, poll);
        for (int k = 0; k < rows.size(); k++) {
            poll.run();
            Row given = rows.get(k);
            if (!domains.anyFalse(given.conditions())) {
                Row plain = new Row(given.conditions(), aliases.rewrite(given.slack()));
                Row spelt = withoutBigM(plain).orElse(plain);
                Row row = new Row(literals.open(spelt.conditions()), spelt.slack());
                boolean isDecided = model.domains.unproved(spelt.conditions()).size()
                        > domains.unproved(spelt.conditions()).size();
                add(row, isDecided, isEquality(rows, k));
            }
        }
    }

    /** {@code end <= due + M * late} says nothing if late, so it is {@code end <= due} under "not late". */
    private Optional<Row> withoutBigM(Row row) {
        if (row.slack().size() < 2 || row.slack().size() > SHORT || !domains.fits(row.slack())) {
            return Optional.empty();
        }
        for (var term : row.slack().terms().entrySet()) {
            long factor = term.getValue();
            if (domains.isOpenBoolean(term.getKey()) && Math.abs(factor) > 1) {
                Linear tight = row.slack().without(term.getKey()).plus(Math.min(factor, 0));
                if (domains.min(tight) >= -Math.abs(factor)) {
                    int condition = factor > 0 ? ~term.getKey() : term.getKey();
                    return Optional.of(new Row(row.conditions(), tight).when(List.of(condition)));
                }
            }
        }
        return Optional.empty();
    }

    /** The two halves of an equality are neighbours. */
    private static boolean isEquality(List<Row> rows, int k) {
        Linear slack = rows.get(k).slack();
        return slack.size() == SHORT
                && rows.subList(Math.max(0, k - 1), Math.min(rows.size(), k + 2)).stream()
                        .anyMatch(other -> other.slack().constant() == -slack.constant()
                                && other.slack().coefficient(slack.first()) == -slack.coefficient(slack.first()));
    }

    private void add(Row row, boolean isDecided, boolean isEquality) {
        row.slack()
                .terms()
                .keySet()
                .forEach(variable -> Lists.at(byVariable, variable).add(row));
        if (row.slack().size() == 0 || row.slack().size() > SHORT) {
            return;
        }
        if (!isDecided) {
            stated.add(row);
        }
        row.conditions().forEach(condition -> Lists.at(byCondition, condition).add(row));
        if (!row.conditions().isEmpty() || isDecided || isEquality) {
            for (int variable : row.slack().terms().keySet()) {
                List<Linear> known = Lists.at(ties, new Key(Set.copyOf(row.conditions()), variable));
                if (known.size() < MOST_TIES) {
                    known.add(row.slack());
                }
            }
        }
    }

    public List<Row> with(int variable) {
        return byVariable.getOrDefault(variable, List.of());
    }

    /** The short rows that have this among their conditions. */
    public List<Row> under(int literal) {
        return byCondition.getOrDefault(literal, List.of());
    }

    /**
     * The slacks of short rows with the variable, beyond what aliases say, whose conditions are the given ones and at
     * most one literal of the context.
     */
    public List<Linear> ties(int variable, Set<Integer> given, List<Integer> context) {
        List<Linear> slacks = new ArrayList<>(ties.getOrDefault(new Key(given, variable), List.of()));
        for (int literal : context) {
            Set<Integer> conditions = new HashSet<>(given);
            conditions.add(literal);
            slacks.addAll(ties.getOrDefault(new Key(conditions, variable), List.of()));
        }
        return slacks;
    }
}
