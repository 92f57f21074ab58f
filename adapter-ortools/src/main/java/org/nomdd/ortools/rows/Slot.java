package org.nomdd.ortools.rows;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.nomdd.network.Disjunctive;
import org.nomdd.network.Interval;
import org.nomdd.network.Linear;

/**
 * A task of a machine, and what its presence says about the variables around it. With {@code start == own start} and
 * {@code size == 4} enforced by the presence, and a main interval {@code start + size == end}, all three are known in
 * terms of the task. So costs and lags on the main interval are read as if they were written on the task.
 */
public final class Slot {
    /** The search for ties stops at so many variables, which keeps reading linear. */
    private static final int MOST_VARIABLES = 16;

    /** {@code sum == form} while the task is present. */
    private record Equation(Linear sum, Form form) {}

    /** {@code unit * variable == form} while the task is present. */
    private record Known(long unit, Form form) {}

    public final Disjunctive machine;
    public final int task;
    public final Window window;
    /** The open literals of its interval. */
    public final List<Integer> presence;
    /** The open literals that hold while the task is present. */
    public final List<Integer> context;

    private final RowIndex rows;
    private final Map<Integer, Known> known = new HashMap<>();

    public Slot(Disjunctive machine, int task, RowIndex rows) {
        this.machine = machine;
        this.task = task;
        this.rows = rows;
        window = new Window(interval(), rows.domains);
        presence = rows.literals.open(interval().presence());
        context = new ArrayList<>(presence);
        if (isPossible()) {
            explore();
        }
    }

    /** An interval on a no-overlap of its own. Its variables are known even if it cannot be present. */
    public static Slot alone(Interval interval, RowIndex rows) {
        Slot slot = new Slot(new Disjunctive(interval.name(), List.of(interval)), 0, rows);
        if (!slot.isPossible()) {
            slot.explore();
        }
        return slot;
    }

    public Interval interval() {
        return machine.get(task);
    }

    public boolean isPossible() {
        return !rows.domains.anyFalse(interval().presence());
    }

    /** Takes note of another literal that holds while the task is present. */
    public void assume(int literal) {
        if (!context.contains(literal)) {
            context.add(literal);
            explore();
        }
    }

    /** Takes note that {@code sum == form} while the task is present. */
    public void equate(Linear sum, Form form) {
        solve(new Equation(sum, form));
    }

    private void explore() {
        List<Equation> equations = new ArrayList<>(List.of(
                new Equation(rows.aliases.rewrite(interval().end()), Form.END),
                new Equation(rows.aliases.rewrite(interval().size()), Form.SIZE),
                new Equation(rows.aliases.rewrite(interval().start()), Form.START)));
        try {
            Set<Linear> slacks = collectTies(equations);
            for (int before = -1; before < known.size(); ) {
                before = known.size();
                equations.forEach(this::solve);
            }
            for (Equation equation : equations) {
                express(equation.sum).ifPresent(form -> limit(form.plus(-1, equation.form), 0, 0));
            }
            slacks.forEach(slack -> express(slack).ifPresent(window::require));
            known.forEach((variable, value) -> {
                Linear term = Linear.term(variable, value.unit);
                limit(value.form, rows.domains.min(term), rows.domains.max(term));
            });
            window.settle();
        } catch (ArithmeticException tooLarge) {
            // What was learnt so far is true.
        }
    }

    /** Follows the equalities that hold while the task is present, and returns all the slacks that it met. */
    private Set<Linear> collectTies(List<Equation> equations) {
        Set<Linear> slacks = new LinkedHashSet<>();
        Set<Integer> visited = new LinkedHashSet<>();
        for (int k = 0; k < equations.size() && visited.size() < MOST_VARIABLES; k++) {
            for (int variable : equations.get(k).sum.terms().keySet()) {
                List<Linear> ties = visited.add(variable) ? rows.ties(variable, Set.of(), context) : List.of();
                for (Linear slack : ties) {
                    if (slacks.add(slack) && slacks.contains(slack.times(-1))) {
                        equations.add(new Equation(slack, Form.ZERO));
                    }
                }
            }
        }
        return slacks;
    }

    private void solve(Equation equation) {
        List<Integer> unknown = equation.sum.terms().keySet().stream()
                .filter(variable -> !known.containsKey(variable))
                .toList();
        if (unknown.size() == 1) {
            int variable = unknown.get(0);
            express(equation.sum.without(variable))
                    .ifPresent(rest -> known.put(
                            variable, new Known(equation.sum.coefficient(variable), equation.form.plus(-1, rest))));
        }
    }

    private void limit(Form form, long min, long max) {
        window.require(form.plus(Math.negateExact(min)));
        window.require(form.negate().plus(max));
    }

    /** Whether the literal is known to hold while the task is present. */
    public boolean implies(int literal) {
        return context.stream()
                .anyMatch(own -> own == literal || rows.literals.impliedBy(own).contains(literal));
    }

    /** The context, and the first few literals that it implies. */
    public List<Integer> consequences() {
        return context.stream()
                .flatMap(own -> Stream.concat(
                        Stream.of(own), rows.literals.impliedBy(own).stream().limit(MOST_VARIABLES)))
                .toList();
    }

    public boolean hasFixedSize() {
        return window.size.min > 0 && window.size.min == window.size.max;
    }

    /** Whether the interval's start and end are this task's while it is present. */
    public boolean hasTimesOf(Interval other) {
        return isAt(other.start(), Form.START) && isAt(other.end(), Form.END);
    }

    public boolean isAt(Linear sum, Form time) {
        return express(rows.aliases.rewrite(sum))
                .map(form -> form.plus(-1, time))
                .filter(gap -> gap.perEnd() == 0
                        && window.size.least(gap.perSize()) == -gap.constant()
                        && window.size.least(-gap.perSize()) == gap.constant())
                .isPresent();
    }

    /** A value that the sum is at least while the task is present, as a demand that depends on the mode is. */
    public long least(Linear stated) {
        Linear sum = rows.aliases.rewrite(stated);
        if (sum.size() != 1) {
            return rows.domains.min(sum);
        }
        Window.Span values = new Window.Span(Linear.variable(sum.first()), rows.domains);
        rows.ties(sum.first(), Set.of(), context).stream()
                .filter(slack -> slack.size() == 1)
                .forEach(slack -> values.require(slack.coefficient(slack.first()), slack.constant()));
        return Math.addExact(values.least(sum.coefficient(sum.first())), sum.constant());
    }

    public boolean knows(int variable) {
        return known.containsKey(variable);
    }

    /** The variables that move with the task. */
    public List<Integer> clocks() {
        return known.entrySet().stream()
                .filter(entry -> entry.getValue().form.perEnd() != 0)
                .map(Map.Entry::getKey)
                .sorted()
                .toList();
    }

    /** The sum in terms of the task, if each of its terms is. */
    public Optional<Form> express(Linear sum) {
        Form form = Form.ZERO.plus(sum.constant());
        for (var term : sum.terms().entrySet()) {
            Known value = known.get(term.getKey());
            if (value == null || term.getValue() % value.unit != 0) {
                return Optional.empty();
            }
            form = form.plus(term.getValue() / value.unit, value.form);
        }
        return Optional.of(form);
    }

    /** A line over the end that the sum is at least. The size, and any term not known, stands at its bound. */
    public Line under(Linear sum) {
        Form form = Form.ZERO.plus(sum.constant());
        for (Linear term : sum.split()) {
            form = form.plus(1, express(term).orElseGet(() -> Form.ZERO.plus(rows.domains.min(term))));
        }
        return new Line(form.perEnd(), Math.addExact(form.constant(), window.size.least(form.perSize())));
    }

    /** Likewise, a line that the sum is at most. */
    public Line over(Linear sum) {
        Line opposite = under(sum.times(-1));
        return new Line(Math.negateExact(opposite.slope()), Math.negateExact(opposite.intercept()));
    }

    /** The least value of a quantity, while the task is present. */
    public long least(Form form) {
        return Math.addExact(
                form.constant(), Math.addExact(window.end.least(form.perEnd()), window.size.least(form.perSize())));
    }
}
