package org.nomdd.ortools.strengthen;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.nomdd.NoMdd;
import org.nomdd.Solution;
import org.nomdd.Tightening;
import org.nomdd.model.Options;
import org.nomdd.model.Problem;
import org.nomdd.model.Schedule;
import org.nomdd.model.Shop;
import org.nomdd.model.TooWideException;
import org.nomdd.network.Deductions;
import org.nomdd.network.Disjunctive;
import org.nomdd.network.Domains;
import org.nomdd.network.Linear;
import org.nomdd.network.Probing;
import org.nomdd.network.Refuted;
import org.nomdd.network.Row;
import org.nomdd.ortools.read.Decomposition;
import org.nomdd.ortools.read.Decomposition.Part;
import org.nomdd.ortools.read.Goal;
import org.nomdd.ortools.read.MachineGoal;
import org.nomdd.ortools.read.ModelRelaxation;
import org.nomdd.ortools.read.ShopGoal;
import org.nomdd.ortools.read.StatedObjective;

/** Lower bounds on the goals and on the objective, and the machines' schedules that were found along the way. */
final class Bounds {
    /** The proved rows {@code cost >= bound}. */
    final Map<Goal, Row> proved = new LinkedHashMap<>();

    final Map<Disjunctive, Schedule> schedules = new LinkedHashMap<>();

    private final ModelRelaxation relaxation;

    /** Those of the check, and a copy that the bounds narrow. */
    private final Domains checked;

    private final Domains domains;
    private final Linear objective;
    private final Findings findings;
    private final List<Part> parts = new ArrayList<>();
    private final Map<Goal, Long> minima = new LinkedHashMap<>();
    private final Map<Goal, Solution> solutions = new LinkedHashMap<>();
    private final List<ShopGoal> unpriced = new ArrayList<>();
    private final Map<Linear, Goal> maxima = new HashMap<>();
    private final Set<Linear> optimalCosts = new HashSet<>();
    private Linear rest;
    private boolean isRead = true;
    private boolean isCutShort;
    private double cost = Double.POSITIVE_INFINITY;

    Bounds(ModelRelaxation relaxation, Domains checked, List<Goal> declared, Findings findings, TimeLimit time) {
        this.relaxation = relaxation;
        this.checked = checked;
        domains = new Domains(checked);
        objective = findings.objective.map(StatedObjective::sum).orElse(Linear.constant(0));
        this.findings = findings;
        rest = objective;
        try {
            Decomposition decomposition = new Decomposition(relaxation, domains, objective, declared, time::require);
            parts.addAll(decomposition.parts);
            unpriced.addAll(decomposition.unpriced);
            maxima.putAll(decomposition.maxima);
            decomposition.refusals.forEach(why -> findings.skipped("bound: " + why));
            rest = decomposition.rest();
        } catch (CancellationException late) {
            isRead = false;
            findings.skipped("bound: the objective was not read, for lack of time");
        } catch (ArithmeticException | IllegalArgumentException tooLarge) {
            findings.skipped("bound: the objective's numbers are too large to read (" + tooLarge.getMessage() + ")");
            declared.forEach(goal -> parts.add(new Part(goal, 0)));
        }
    }

    /**
     * One turn. Each open goal gets an equal share of the time. Those that it cuts short then share what the others
     * have left.
     */
    void solveGoals(GoalSolver solver, TimeLimit time, Consumer<Solution> listener) {
        List<Goal> goals = parts.stream().map(Part::goal).toList();
        List<Goal> open = goals.stream().filter(goal -> !isProved(goal)).toList();
        List<Goal> cutShort = solveEach(open, solver, time, listener);
        if (cutShort.size() < open.size() && !time.isMostlySpent()) {
            cutShort = solveEach(cutShort, solver, time, listener);
        }
        isCutShort = !cutShort.isEmpty();
        schedules.clear();
        findings.skipped.removeIf(sentence -> sentence.matches("bound: .*(not solved, for lack of time|its budget)"));
        long unsolved =
                goals.stream().filter(goal -> !solutions.containsKey(goal)).count();
        if (unsolved > 0 && solver.isOver(time)) {
            findings.skipped("bound: " + unsolved + " of " + goals.size() + " costs were not solved, for lack of time");
        }
        solutions.forEach(this::accept);
        findings.objective.ifPresent(stated -> findings.raise(min()));
        cost = (double) domains.min(rest);
        for (Part part : parts) {
            OptionalLong own = solutions.containsKey(part.goal())
                    ? solutions.get(part.goal()).objective()
                    : OptionalLong.empty();
            cost += own.isPresent() ? (double) part.weight() * (double) own.getAsLong() : Double.POSITIVE_INFINITY;
        }
    }

    /** Whether the last turn ended while some goal was still gaining, or had not begun. */
    boolean isCutShort() {
        return isCutShort;
    }

    private boolean isProved(Goal goal) {
        return solutions.containsKey(goal) && solutions.get(goal).status() == Solution.Status.OPTIMAL;
    }

    /** The goal's own best schedule, unless the model has a solution that is cheaper than those. */
    private Optional<Schedule> start(Goal goal) {
        return findings.solution()
                .filter(values -> findings.value().isPresent()
                        && (double) findings.value().getAsLong() < cost)
                .flatMap(values -> goal.join(goal.machines().stream()
                        .map(machine -> relaxation.schedule(machine, sum -> sum.value(variable -> values[variable])))
                        .toList()))
                .or(() -> Optional.ofNullable(solutions.get(goal)).flatMap(Solution::schedule));
    }

    private List<Goal> solveEach(List<Goal> goals, GoalSolver solver, TimeLimit time, Consumer<Solution> listener) {
        List<Goal> cutShort = new ArrayList<>();
        for (int k = 0; k < goals.size(); k++) {
            if (solver.isOver(time)) {
                cutShort.addAll(goals.subList(k, goals.size()));
                break;
            }
            Goal goal = goals.get(k);
            TimeLimit share = time.share(1.0 / (goals.size() - k));
            try {
                Solution solution = feasible(solver.best(goal, checked, start(goal), share, listener));
                if (solutions.merge(goal, solution, Solution::merge).status() != Solution.Status.OPTIMAL
                        && share.isSpent()) {
                    cutShort.add(goal);
                }
            } catch (IllegalArgumentException refused) {
                findings.skipped("bound: " + goal.name() + ": " + refused.getMessage());
            }
        }
        return cutShort;
    }

    private void accept(Goal goal, Solution solution) {
        keep(goal, solution);
        if (solution.status() == Solution.Status.OPTIMAL) {
            optimalCosts.add(goal.cost());
        } else {
            findings.skipped("bound: " + goal.name() + " was not solved to optimality within its budget");
        }
        solution.bound().ifPresent(bound -> {
            Row row = Row.always(goal.cost().minus(bound));
            row.propagate(domains);
            proved.put(goal, row);
            minima.put(goal, bound);
        });
    }

    private static Solution feasible(Solution solution) {
        if (solution.status() == Solution.Status.INFEASIBLE) {
            throw new Refuted();
        }
        return solution;
    }

    private void keep(Goal goal, Solution solution) {
        solution.schedule().ifPresent(schedule -> put(goal, schedule, schedules));
    }

    private static void put(Goal goal, Schedule schedule, Map<Disjunctive, Schedule> byMachine) {
        List<Schedule> found = goal.split(schedule);
        for (int k = 0; k < found.size(); k++) {
            byMachine.putIfAbsent(goal.machines().get(k), found.get(k));
        }
    }

    /**
     * Names the terms that no goal explains. If only one is open, counting the maxima of shops without a proof, it is
     * bounded by probing. Returns domains in which good schedules are likely.
     */
    Domains probe(Options options) {
        List<Linear> open = new ArrayList<>(rest.split());
        open.removeIf(term -> domains.isFixed(term.first()));
        List<Linear> unread = unread();
        if (!unread.isEmpty() && isRead) {
            findings.skipped(Sentences.unreadTerms(unread, relaxation.model));
        }
        maxima.forEach((term, goal) -> {
            if (goal instanceof ShopGoal && !optimalCosts.contains(goal.cost())) {
                open.add(term);
            }
        });
        boolean isExplained = relaxation.machines.size() == 1 && unread.isEmpty() && maxima.isEmpty();
        Domains promising = open.size() == 1 && !isExplained
                ? Probing.raise(open.get(0), relaxation.network(), domains, options)
                : domains;
        findings.objective.ifPresent(stated -> findings.raise(min()));
        return promising;
    }

    /** The open terms of the objective that no goal has in its cost. */
    private List<Linear> unread() {
        Set<Integer> tied = new HashSet<>();
        parts.forEach(part -> tied.addAll(part.goal().cost().terms().keySet()));
        return rest.split().stream()
                .filter(term -> !domains.isFixed(term.first()) && !tied.contains(term.first()))
                .toList();
    }

    /** What the objective would be if the model accepted the goals' schedules, with its other terms at their least. */
    double cost() {
        return cost;
    }

    boolean hasEverySchedule() {
        return Double.isFinite(cost);
    }

    /** The schedules, where each shop is solved again with at most so many jobs in progress; none if no shop can be. */
    Map<Disjunctive, Schedule> withJobsInProgress(int most, GoalSolver solver, TimeLimit time) {
        Map<ShopGoal, Schedule> guides = new LinkedHashMap<>();
        solutions.forEach((goal, solution) -> {
            if (goal instanceof ShopGoal shop) {
                solution.schedule().ifPresent(own -> guides.put(shop, own));
            }
        });
        Map<Disjunctive, Schedule> limited = new LinkedHashMap<>();
        int left = guides.size();
        for (Map.Entry<ShopGoal, Schedule> guide : guides.entrySet()) {
            solver.withJobsInProgress(guide.getKey().formulation(), guide.getValue(), most, time.share(1.0 / left--))
                    .ifPresent(found -> put(guide.getKey(), found, limited));
        }
        if (!limited.isEmpty()) {
            schedules.forEach(limited::putIfAbsent);
        }
        return limited;
    }

    /** Whether the goals are all of the objective, and each has its schedules. */
    boolean solvesAll() {
        return hasEverySchedule() && unread().isEmpty();
    }

    /** Whether CP-SAT is likely to be first: the objective was not read whole, or has the maximum of a shop. */
    boolean suitsTheHost() {
        return !unread().isEmpty()
                || parts.stream().anyMatch(part -> part.goal() instanceof ShopGoal shop && shop.hasMaximum());
    }

    /** Gives a schedule to each machine that has none yet. */
    void scheduleTheRest(GoalSolver solver, Domains promising, TimeLimit time) {
        for (int k = 0; k < unpriced.size() && !solver.isOver(time); k++) {
            ShopGoal goal = unpriced.get(k);
            try {
                TimeLimit share = time.share(0.7 / (unpriced.size() - k));
                keep(goal, feasible(solver.any(goal.formulation().shop, share, objective.size() == 0)));
            } catch (IllegalArgumentException refused) {
                findings.skipped("hint: " + goal.name() + ": " + refused.getMessage());
            }
        }
        for (Domains within : promising == domains ? List.of(domains) : List.of(promising, domains)) {
            for (Disjunctive machine : relaxation.machines) {
                if (machine.isSure(domains)
                        && relaxation.scheduleAmong(schedules, machine).isEmpty()
                        && !solver.isOver(time)) {
                    try {
                        solver.any(Shop.of(machine.problem(within)), time.share(0.5), true)
                                .schedule()
                                .ifPresent(schedule -> schedules.put(machine, schedule));
                    } catch (IllegalArgumentException refused) {
                        findings.skipped("hint: " + machine.name + ": " + refused.getMessage());
                    }
                }
            }
        }
    }

    /** No solution has a lower objective. */
    private long min() {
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
    void filter(Domains kept, long limit, Options options) {
        Row.always(objective.times(-1).plus(limit)).propagate(kept);
        Row.propagate(relaxation.rows, kept, options.cancellation());
        OptionalLong least = sumOfParts();
        for (Part part : parts) {
            if (options.cancellation().getAsBoolean()) {
                return;
            }
            if (!(part.goal() instanceof MachineGoal goal)) {
                continue;
            }
            try {
                long most = kept.max(goal.cost());
                if (part.weight() > 0 && least.isPresent()) {
                    long spare = Math.subtractExact(limit, least.getAsLong());
                    most = Math.min(most, Math.addExact(min(goal), spare / part.weight()));
                }
                Problem problem = goal.problem(kept);
                Tightening tightening = NoMdd.tighten(problem, goal.objective(), most, options);
                new Deductions(goal.machine(), problem, options, tightening).propagate(kept);
            } catch (ArithmeticException | IllegalArgumentException | TooWideException refused) {
                findings.skipped("upper-bound cuts: " + goal.machine().name + ": " + refused.getMessage());
            }
        }
    }
}
