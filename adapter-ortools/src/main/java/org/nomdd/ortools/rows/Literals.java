package org.nomdd.ortools.rows;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.nomdd.network.Domains;
import org.nomdd.network.Linear;
import org.nomdd.network.Row;

/**
 * What the rows say about the open Booleans alone: which literals are equal, which imply others, and which exclude each
 * other. It does not matter whether the user wrote clauses, an exactly-one or sums.
 */
public final class Literals {
    /** Those of three cases or more, or of two that may both be false; the exact ones first, then the larger. */
    public final List<Choice> choices = new ArrayList<>();

    private final Domains domains;
    /** For a variable, an equal literal of a lesser variable. */
    private final Map<Integer, Integer> equals = new HashMap<>();

    private final Map<Integer, Set<Integer>> implied = new HashMap<>();
    // Sorted lists, since a set's hash is its sum: every implication {~v, v + 1} would have the hash 0.
    private final Set<List<Integer>> clauses = new LinkedHashSet<>();
    private final Set<List<Integer>> exclusions = new LinkedHashSet<>();
    private final Map<Integer, Choice> exactChoices = new HashMap<>();

    Literals(List<Row> rows, Domains domains, Runnable poll) {
        this.domains = domains;
        Map<List<Integer>, Integer> enforcedExclusions = new HashMap<>();
        for (Row row : rows) {
            poll.run();
            read(row, enforcedExclusions);
        }
        // "At most one if q", where each implies q, makes "not q" one more case.
        enforcedExclusions.forEach((cases, condition) -> {
            if (cases.stream().allMatch(literal -> impliedBy(literal).contains(condition))) {
                exclusions.add(sorted(cases, List.of(~condition)));
            }
        });
        for (List<Integer> clause : clauses) {
            poll.run();
            if (exclusions.contains(clause) || excludeEachOther(clause)) {
                exclusions.add(clause);
                equateConsequences(clause);
            }
        }
        exclusions.forEach(this::addChoice);
        choices.sort(Comparator.comparing((Choice choice) -> !choice.isExact())
                .thenComparing(c -> -c.cases().size()));
        Map<Integer, Set<Integer>> stated = new HashMap<>(implied);
        implied.clear();
        stated.forEach((literal, others) -> others.forEach(other -> imply(canonical(literal), canonical(other))));
    }

    /** Reads a row that says "under the conditions, so many of these literals hold". */
    private void read(Row row, Map<List<Integer>, Integer> enforcedExclusions) {
        Linear slack = row.slack();
        if (!isCount(slack) || domains.anyFalse(row.conditions())) {
            return;
        }
        long needed = -domains.min(slack);
        List<Integer> counted = slack.terms().keySet().stream()
                .filter(domains::isOpenBoolean)
                .map(variable -> slack.coefficient(variable) > 0 ? variable : ~variable)
                .toList();
        List<Integer> escapes = negated(domains.unproved(row.conditions()));
        if (needed > counted.size()) {
            addClause(sorted(escapes, List.of()));
        } else if (needed == counted.size() && escapes.size() <= 1) {
            counted.forEach(literal -> addClause(sorted(List.of(literal), escapes)));
        } else if (needed == 1) {
            addClause(sorted(counted, escapes));
        }
        if (needed > 0 && needed == counted.size() - 1 && escapes.isEmpty()) {
            exclusions.add(negated(counted));
        } else if (needed > 0 && needed == counted.size() - 1 && escapes.size() == 1) {
            enforcedExclusions.put(negated(counted), ~escapes.get(0));
        }
    }

    private boolean isCount(Linear slack) {
        for (var term : slack.terms().entrySet()) {
            if (!domains.isFixed(term.getKey())
                    && !(domains.isOpenBoolean(term.getKey()) && Math.abs(term.getValue()) == 1)) {
                return false;
            }
        }
        return domains.fits(slack);
    }

    private static List<Integer> negated(List<Integer> literals) {
        return literals.stream().map(literal -> ~literal).sorted().toList();
    }

    private static List<Integer> sorted(List<Integer> some, List<Integer> more) {
        return Stream.concat(some.stream(), more.stream()).distinct().sorted().toList();
    }

    private void addClause(List<Integer> clause) {
        if (clause.size() < 2 || clause.stream().anyMatch(literal -> Collections.binarySearch(clause, ~literal) >= 0)) {
            return;
        }
        clauses.add(clause);
        if (clause.size() == 2) {
            imply(~clause.get(0), clause.get(1));
            imply(~clause.get(1), clause.get(0));
            exclusions.add(negated(clause));
        }
    }

    private void imply(int literal, int consequence) {
        implied.computeIfAbsent(literal, unused -> new HashSet<>()).add(consequence);
    }

    private boolean excludeEachOther(List<Integer> cases) {
        return cases.stream()
                .allMatch(one -> cases.stream()
                        .allMatch(other -> one.equals(other) || impliedBy(one).contains(~other)));
    }

    /** One of the cases holds. So a literal that one of them implies, and each other refutes, equals that one. */
    private void equateConsequences(List<Integer> cases) {
        if (cases.size() == 2) {
            equate(cases.get(0), ~cases.get(1));
        }
        Map<Integer, Integer> supports = new HashMap<>();
        cases.forEach(literal -> impliedBy(literal).forEach(other -> supports.merge(other, 1, Integer::sum)));
        for (int literal : cases) {
            for (int other : impliedBy(literal)) {
                if (supports.getOrDefault(~other, 0) == cases.size() - 1
                        && !impliedBy(literal).contains(~other)) {
                    equate(literal, other);
                }
            }
        }
    }

    private void equate(int first, int second) {
        int one = canonical(first);
        int other = canonical(second);
        if (variable(one) != variable(other)) {
            int greater = variable(one) > variable(other) ? one : other;
            int lesser = greater == one ? other : one;
            equals.put(variable(greater), greater >= 0 ? lesser : ~lesser);
        }
    }

    private void addChoice(List<Integer> stated) {
        List<Integer> cases = stated.stream().map(this::canonical).sorted().toList();
        if (cases.stream().map(Literals::variable).distinct().count() == cases.size()) {
            Choice choice = new Choice(cases, clauses.contains(stated));
            choices.add(choice);
            if (choice.isExact()) {
                cases.forEach(literal -> exactChoices.putIfAbsent(variable(literal), choice));
            }
        }
    }

    public static int variable(int literal) {
        return Math.max(literal, ~literal);
    }

    /** The one name of all equal literals. Every other method takes and gives such names. */
    public int canonical(int literal) {
        int root = literal;
        for (Integer next = equals.get(variable(root)); next != null; next = equals.get(variable(root))) {
            int parent = root >= 0 ? next : ~next;
            // Halving the path keeps long chains cheap.
            Integer above = equals.get(variable(next));
            if (above != null) {
                equals.put(variable(root), next >= 0 ? above : ~above);
            }
            root = parent;
        }
        return root;
    }

    /** The names of the literals that are not known to hold. */
    public List<Integer> open(List<Integer> literals) {
        List<Integer> open = domains.unproved(literals);
        return equals.isEmpty()
                ? open
                : open.stream().map(this::canonical).distinct().toList();
    }

    public Set<Integer> impliedBy(int literal) {
        return implied.getOrDefault(literal, Set.of());
    }

    /** An exactly-one of three cases or more in which the literal's variable takes part. */
    public Optional<Choice> exactChoice(int literal) {
        return Optional.ofNullable(exactChoices.get(variable(literal)));
    }
}
