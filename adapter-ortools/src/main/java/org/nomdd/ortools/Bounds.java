package org.nomdd.ortools;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.nomdd.NoMdd;
import org.nomdd.Solution;
import org.nomdd.model.Options;
import org.nomdd.model.Problem;
import org.nomdd.model.Schedule;
import org.nomdd.model.TooWideException;
import org.nomdd.ortools.Decomposition.Part;

/** Lower bounds on the goals and on the objective, and the machines' schedules that were found along the way. */
final class Bounds {
    /** The proved rows {@code cost >= bound}. */
    final Map<Goal, Row> proved = new LinkedHashMap<>();

    final Map<Machine, Schedule> schedules = new LinkedHashMap<>();

    private final Facts facts;
    private final Domains domains;
    private final Linear objective;
    private final Notes notes;
    private final List<Part> parts = new ArrayList<>();
    private final Map<Goal, Long> minima = new LinkedHashMap<>();
    private Linear rest;
    private boolean isRead = true;

    /** The domains are a copy of their own, since the bounds narrow them. */
    Bounds(Facts facts, Domains domains, Linear objective, List<Goal> tied, Notes notes, Budget budget) {
        this.facts = facts;
        this.domains = domains;
        this.objective = objective;
        this.notes = notes;
        rest = objective;
        try {
            Decomposition decomposition = new Decomposition(facts, domains, objective, tied, budget);
            parts.addAll(decomposition.parts);
            rest = decomposition.rest();
        } catch (CancellationException late) {
            isRead = false;
            notes.skipped("bound: the objective was not read, for lack of time");
        } catch (ArithmeticException | IllegalArgumentException tooLarge) {
            notes.skipped("bound: the objective's numbers are too large to read (" + tooLarge.getMessage() + ")");
            tied.forEach(goal -> parts.add(new Part(goal, 0)));
        }
    }

    void solveGoals(Search search, Budget budget, Consumer<Solution> listener) {
        for (int k = 0; k < parts.size(); k++) {
            Goal goal = parts.get(k).goal();
            if (search.isOver(budget)) {
                notes.skipped("bound: " + (parts.size() - k) + " of " + parts.size()
                        + " costs were not solved, for lack of time");
                return;
            }
            try {
                accept(goal, search.best(goal, domains, budget.share(1.0 / (parts.size() - k)), listener));
            } catch (IllegalArgumentException refused) {
                notes.skipped("bound: " + goal.machine().name + ": " + refused.getMessage());
            }
        }
    }

    private void accept(Goal goal, Solution solution) {
        if (solution.status() == Solution.Status.INFEASIBLE) {
            throw new Refuted();
        }
        solution.schedule().ifPresent(schedule -> schedules.putIfAbsent(goal.machine(), schedule));
        if (solution.status() != Solution.Status.OPTIMAL) {
            notes.skipped("bound: " + goal.machine().name + " was not solved to optimality within its budget");
        }
        solution.bound().ifPresent(bound -> {
            Row row = Row.always(goal.cost().minus(bound));
            row.propagate(domains);
            proved.put(goal, row);
            minima.put(goal, bound);
        });
    }

    /** Bounds what no goal explains, and returns domains in which good schedules are likely. */
    Domains probe(Options options, Budget budget) {
        boolean explained = facts.machines.size() == 1
                && parts.stream()
                        .anyMatch(part -> part.goal()
                                .cost()
                                .terms()
                                .keySet()
                                .containsAll(rest.terms().keySet()));
        if (rest.size() == 1 && !explained) {
            return Probing.raise(rest.minus(rest.constant()), facts, domains, options, budget);
        }
        if (rest.size() > 1 && isRead) {
            notes.skipped("bound: " + rest.size() + " terms of the objective are not the cost of one task, and count"
                    + " at the bounds of their variables; Oracle.withCost can tie them to the tasks");
        }
        return domains;
    }

    /** Gives a schedule to each machine that has none yet. */
    void scheduleTheRest(Search search, Domains promising, Budget budget) {
        for (Domains within : promising == domains ? List.of(domains) : List.of(promising, domains)) {
            for (Machine machine : facts.machines) {
                if (machine.isSure(domains) && !schedules.containsKey(machine) && !search.isOver(budget)) {
                    try {
                        search.any(machine, within, budget.share(0.5))
                                .schedule()
                                .ifPresent(schedule -> schedules.put(machine, schedule));
                    } catch (IllegalArgumentException refused) {
                        notes.skipped("hint: " + machine.name + ": " + refused.getMessage());
                    }
                }
            }
        }
    }

    /** No solution has a lower objective. */
    long min() {
        return Math.max(domains.min(objective), sumOfParts().orElse(Long.MIN_VALUE));
    }

    /** Nothing if it overflows. */
    private OptionalLong sumOfParts() {
        try {
            return OptionalLong.of(parts.stream()
                    .mapToLong(part -> Math.multiplyExact(part.weight(), min(part.goal())))
                    .reduce(domains.min(rest), Math::addExact));
        } catch (ArithmeticException tooLarge) {
            return OptionalLong.empty();
        }
    }

    private long min(Goal goal) {
        return Math.max(domains.min(goal.cost()), minima.getOrDefault(goal, Long.MIN_VALUE));
    }

    /** Narrows {@code kept} to the solutions whose objective is at most the limit. */
    void filter(Domains kept, long limit, Options options, Budget budget) {
        Row.always(objective.times(-1).plus(limit)).propagate(kept);
        Fixpoint.propagate(facts.rows, kept, budget);
        OptionalLong least = sumOfParts();
        for (Part part : parts) {
            Goal goal = part.goal();
            if (budget.isSpent()) {
                return;
            }
            try {
                long most = kept.max(goal.cost());
                if (part.weight() > 0 && least.isPresent()) {
                    long spare = Math.subtractExact(limit, least.getAsLong());
                    most = Math.min(most, Math.addExact(min(goal), spare / part.weight()));
                }
                Problem problem = Search.problem(goal, kept);
                new Deductions(
                                goal.machine(),
                                problem,
                                NoMdd.tighten(problem, goal.objective(), most, budget.limit(options)))
                        .propagate(kept, options.holes());
            } catch (ArithmeticException | IllegalArgumentException | TooWideException refused) {
                notes.skipped("upper-bound cuts: " + goal.machine().name + ": " + refused.getMessage());
            }
        }
    }
}
