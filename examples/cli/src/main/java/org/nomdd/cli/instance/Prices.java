package org.nomdd.cli.instance;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nomdd.cli.instance.Goal.Term;
import org.nomdd.model.Cost;
import org.nomdd.model.Objective;
import org.nomdd.model.Schedule;
import org.nomdd.model.Shop;

/**
 * What a file says about its tasks' costs, and the objective in whole numbers that a goal makes of it. Terms are added
 * as the numbers that they are in the file's units, so all are brought to the finest scale among them. With times in
 * tenths and costs in hundredths, {@code tardiness + 0.5*late-jobs + makespan} counts thousandths, and its whole
 * weights are 1, 5 and 100.
 */
public final class Prices {
    /**
     * What is at stake with one task.
     *
     * @param due when it should end, in whole units of time
     * @param earlyCost for each unit of the file's time by which it ends sooner
     * @param lateCost the same for ending later, and its weight in late-jobs and completion
     * @param value what is lost if it is absent; empty for a mandatory task
     */
    public record Price(OptionalLong due, BigDecimal earlyCost, BigDecimal lateCost, Optional<BigDecimal> value) {
        /** Drops trailing zeros, so that equal costs compare as equal. */
        public Price {
            earlyCost = earlyCost.stripTrailingZeros();
            lateCost = lateCost.stripTrailingZeros();
        }

        /** The price behind a cost of earliness and tardiness. */
        static Price of(Cost cost) {
            long due = cost.breakpoints().get(0);
            long early = -cost.slopeAfter(due - 1);
            long late = cost.slopeAfter(due);
            return early == 0 && late == 0
                    ? new Price(OptionalLong.empty(), BigDecimal.ONE, BigDecimal.ONE, Optional.empty())
                    : new Price(
                            OptionalLong.of(due),
                            BigDecimal.valueOf(early),
                            BigDecimal.valueOf(late),
                            Optional.empty());
        }
    }

    private final List<Price> tasks;
    private final List<Shop.Job> jobs;
    private final Optional<Schedule> plan;
    private final int unpriced;
    private final Scale time;
    private final Scale lateCosts;
    private final Scale slopes;
    private final Scale values;

    /** One price for each task. */
    public Prices(List<Price> tasks, Scale time) {
        this(tasks, time, List.of(), Optional.empty(), 0);
    }

    private Prices(List<Price> tasks, Scale time, List<Shop.Job> jobs, Optional<Schedule> plan, int unpriced) {
        this.unpriced = unpriced;
        this.jobs = jobs;
        this.plan = plan;
        this.tasks = List.copyOf(tasks);
        this.time = time;
        lateCosts = Scale.of(tasks.stream().map(Price::lateCost));
        slopes = lateCosts.shared(Scale.of(tasks.stream().map(Price::earlyCost)));
        values = Scale.of(tasks.stream().flatMap(price -> price.value().stream()));
    }

    /** These prices, of which those that all tasks of a job repeat are charged once, on the job's last end. */
    Prices withJobs(List<Shop.Job> all) {
        return all.equals(jobs) ? this : new Prices(tasks, time, all, plan, unpriced);
    }

    Prices withPlan(Schedule earlier) {
        return new Prices(tasks, time, jobs, Optional.of(earlier), unpriced);
    }

    /** These prices with further tasks that count in no term, not even in the makespan. */
    Prices withUnpriced(int count) {
        Price none = new Price(OptionalLong.empty(), BigDecimal.ZERO, BigDecimal.ZERO, Optional.empty());
        return new Prices(
                Stream.concat(tasks.stream(), Collections.nCopies(count, none).stream())
                        .toList(),
                time,
                jobs,
                plan,
                count);
    }

    Optional<Schedule> plan() {
        return plan;
    }

    Price of(int task) {
        return tasks.get(task);
    }

    Scale timeScale() {
        return time;
    }

    boolean hasDueDates() {
        return tasks.stream().anyMatch(price -> price.due().isPresent());
    }

    boolean hasValues() {
        return tasks.stream().anyMatch(price -> price.value().isPresent());
    }

    /** Earliness-tardiness if there are due dates, else the lost value if there are values, else the makespan. */
    public Goal usualGoal() {
        return Goal.of(hasDueDates() ? Term.EARLINESS_TARDINESS : hasValues() ? Term.LOST_VALUE : Term.MAKESPAN);
    }

    Scale scale(Goal goal) {
        return goal.weights().entrySet().stream()
                .map(term -> scale(term.getKey()).times(Scale.of(Stream.of(term.getValue()))))
                .reduce(Scale.WHOLE, Scale::shared);
    }

    private Scale scale(Term term) {
        return switch (term) {
            case EARLINESS_TARDINESS -> time.times(slopes);
            case TARDINESS, COMPLETION -> time.times(lateCosts);
            case LATE_JOBS -> lateCosts;
            case MAX_LATENESS, MAX_TARDINESS, MAKESPAN, SETUP, MOVED -> time;
            case LOST_VALUE -> values;
        };
    }

    Objective objective(Goal goal) {
        Set<Term> terms = goal.weights().keySet();
        if (unpriced > 0
                && terms.contains(Term.MAKESPAN)
                && (terms.contains(Term.MAX_LATENESS) || terms.contains(Term.MAX_TARDINESS))) {
            throw new IllegalArgumentException(
                    "where a resource has shifts or breaks, the objective cannot add the makespan to max-lateness"
                            + " or max-tardiness");
        }
        Scale scale = scale(goal);
        try {
            return goal.weights().entrySet().stream()
                    .map(term -> {
                        long weight = scale.over(scale(term.getKey())).toWhole(term.getValue());
                        return weight == 1
                                ? objective(term.getKey())
                                : objective(term.getKey()).times(weight);
                    })
                    .reduce(Objective::plus)
                    .orElseGet(() -> Objective.sum(Collections.nCopies(tasks.size(), Cost.zero())));
        } catch (ArithmeticException overflow) {
            throw new IllegalArgumentException(
                    "the objective " + goal + ", with " + scale.decimals()
                            + " decimals, is beyond the limit of 2^63 steps; use smaller or rounder weights",
                    overflow);
        }
    }

    private Objective objective(Term term) {
        return switch (term) {
            case EARLINESS_TARDINESS ->
                sumIfDue((price, due) -> Cost.earlinessTardiness(
                        due, slopes.toWhole(price.earlyCost()), slopes.toWhole(price.lateCost())));
            case TARDINESS -> sumIfDue((price, due) -> Cost.tardiness(due, lateCosts.toWhole(price.lateCost())));
            case LATE_JOBS -> sumIfDue((price, due) -> Cost.lateJob(due, lateCosts.toWhole(price.lateCost())));
            case COMPLETION -> sum(Price::lateCost, price -> Cost.completion(lateCosts.toWhole(price.lateCost())));
            case MAX_LATENESS -> Objective.maxLateness(each(price -> price.due().orElse(Objective.NO_DUE_DATE)));
            case MAX_TARDINESS ->
                Objective.maxTardiness(each(price -> price.due().orElse(Objective.NO_DUE_DATE)));
            case MOVED -> Objective.moved(plan.orElseThrow());
            case MAKESPAN ->
                unpriced == 0
                        ? Objective.makespan()
                        : Objective.maxLateness(IntStream.range(0, tasks.size())
                                .mapToLong(task -> task < tasks.size() - unpriced ? 0 : Objective.NO_DUE_DATE)
                                .toArray());
            case SETUP -> Objective.setupCost();
            case LOST_VALUE ->
                Objective.absence(each(price -> values.toWhole(price.value().orElse(BigDecimal.ZERO))));
        };
    }

    private long[] each(ToLongFunction<Price> number) {
        return tasks.stream().mapToLong(number).toArray();
    }

    /** A job of several tasks that agree on {@code terms} bears the cost in their place. */
    private Objective sum(Function<Price, Object> terms, Function<Price, Cost> cost) {
        List<Cost> ofTasks = new ArrayList<>(tasks.stream().map(cost).toList());
        List<Cost> ofJobs = new ArrayList<>();
        boolean anyShared = false;
        for (Shop.Job job : jobs) {
            List<Integer> members = job.tasks();
            boolean shared = members.size() > 1
                    && members.stream().map(tasks::get).map(terms).distinct().count() == 1;
            ofJobs.add(shared ? ofTasks.get(members.get(0)) : Cost.zero());
            if (shared) {
                members.forEach(task -> ofTasks.set(task, Cost.zero()));
                anyShared = true;
            }
        }
        return anyShared ? Objective.sum(ofTasks).plus(Objective.jobSum(ofJobs)) : Objective.sum(ofTasks);
    }

    private Objective sumIfDue(BiFunction<Price, Long, Cost> cost) {
        return sum(
                price -> List.of(price.due(), price.earlyCost(), price.lateCost()),
                price -> price.due().isPresent() ? cost.apply(price, price.due().getAsLong()) : Cost.zero());
    }
}
