package org.nomdd.ortools.read;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.nomdd.shop.Domains;
import org.nomdd.shop.Linear;
import org.nomdd.shop.Row;

/**
 * What the rows say about the open Booleans alone: which literals are equal, which imply others, and which exclude each
 * other. It does not matter whether the user wrote clauses, an exactly-one or sums.
 */
final class Literals {
    /** Those of three cases or more, or of two that may both be false; the exact ones first, then the larger. */
    final List<Choice> choices = new ArrayList<>();

    private final Domains domains;
    /** For a variable, an equal literal of a lesser variable. */
    private final Map<Integer, Integer> equals = new HashMap<>();

    private final Map<Integer, Set<Integer>> implied = new HashMap<>();
    private final Set<Set<Integer>> clauses = new LinkedHashSet<>();
    private final Set<Set<Integer>> exclusions = new LinkedHashSet<>();
    private final Map<Integer, Choice> exactChoices = new HashMap<>();

    Literals(List<Row> rows, Domains domains, Runnable poll) {
        this.domains = domains;
        Map<Set<Integer>, Integer> enforcedExclusions = new HashMap<>();
        for (Row row : rows) {
            poll.run();
            read(row, enforcedExclusions);
        }
        // "At most one if q", where each implies q, makes "not q" one more case.
        enforcedExclusions.forEach((cases, condition) -> {
            if (cases.stream().allMatch(literal -> impliedBy(literal).contains(condition))) {
                exclusions.add(union(cases, List.of(~condition)));
            }
        });
        for (Set<Integer> clause : clauses) {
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
    private void read(Row row, Map<Set<Integer>, Integer> enforcedExclusions) {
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
            addClause(Set.copyOf(escapes));
        } else if (needed == counted.size() && escapes.size() <= 1) {
            counted.forEach(literal -> addClause(union(Set.of(literal), escapes)));
        } else if (needed == 1) {
            addClause(union(Set.copyOf(counted), escapes));
        }
        if (needed > 0 && needed == counted.size() - 1 && escapes.isEmpty()) {
            exclusions.add(Set.copyOf(negated(counted)));
        } else if (needed > 0 && needed == counted.size() - 1 && escapes.size() == 1) {
            enforcedExclusions.put(Set.copyOf(negated(counted)), ~escapes.get(0));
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
        return literals.stream().map(literal -> ~literal).toList();
    }

    static Set<Integer> union(Set<Integer> some, List<Integer> more) {
        Set<Integer> all = new HashSet<>(some);
        all.addAll(more);
        return all;
    }

    private void addClause(Set<Integer> clause) {
        if (clause.size() < 2 || clause.stream().anyMatch(literal -> clause.contains(~literal))) {
            return;
        }
        clauses.add(clause);
        if (clause.size() == 2) {
            List<Integer> pair = List.copyOf(clause);
            imply(~pair.get(0), pair.get(1));
            imply(~pair.get(1), pair.get(0));
            exclusions.add(Set.copyOf(negated(pair)));
        }
    }

    private void imply(int literal, int consequence) {
        implied.computeIfAbsent(literal, unused -> new HashSet<>()).add(consequence);
    }

    private boolean excludeEachOther(Set<Integer> cases) {
        return cases.stream()
                .allMatch(one -> cases.stream()
                        .allMatch(other -> one.equals(other) || impliedBy(one).contains(~other)));
    }

    /** One of the cases holds. So a literal that one of them implies, and each other refutes, equals that one. */
    private void equateConsequences(Set<Integer> cases) {
        if (cases.size() == 2) {
            List<Integer> pair = List.copyOf(cases);
            equate(pair.get(0), ~pair.get(1));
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

    private void addChoice(Set<Integer> stated) {
        List<Integer> cases = stated.stream().map(this::canonical).sorted().toList();
        if (cases.stream().map(Literals::variable).distinct().count() == cases.size()) {
            Choice choice = new Choice(cases, clauses.contains(stated));
            choices.add(choice);
            if (choice.isExact()) {
                cases.forEach(literal -> exactChoices.putIfAbsent(variable(literal), choice));
            }
        }
    }

    static int variable(int literal) {
        return Math.max(literal, ~literal);
    }

    /** The one name of all equal literals. Every other method takes and gives such names. */
    int canonical(int literal) {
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
    List<Integer> open(List<Integer> literals) {
        List<Integer> open = domains.unproved(literals);
        return equals.isEmpty()
                ? open
                : open.stream().map(this::canonical).distinct().toList();
    }

    Set<Integer> impliedBy(int literal) {
        return implied.getOrDefault(literal, Set.of());
    }

    /** An exactly-one of three cases or more in which the literal's variable takes part. */
    Optional<Choice> exactChoice(int literal) {
        return Optional.ofNullable(exactChoices.get(variable(literal)));
    }
}
