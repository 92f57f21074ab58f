package org.nomdd.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.nomdd.Solution;
import org.nomdd.Solver;
import org.nomdd.model.Objective;
import org.nomdd.model.Placement;
import org.nomdd.model.Precedence;
import org.nomdd.model.Problem;
import org.nomdd.model.Schedule;
import org.nomdd.model.ShopBuilder;
import org.nomdd.model.Task;

/**
 * Operations on several machines, as plain data. A solution gives each machine a schedule of its own problem, such that
 * each operation runs in one of its modes, or in none if it is optional, and every lag holds. Its cost is the sum of
 * the machines' objectives, the absence costs, and the weighted makespan and greatest lateness of the whole shop.
 *
 * @param machines each task of theirs is a mode of exactly one operation
 * @param operations what is to be done
 * @param lags the limits on the times between operations
 * @param makespanWeight the weight of the latest time at which a machine is done, which is 0 if none works
 * @param latenessWeight the weight of the greatest {@code end - due}, which is 0 if nothing that is due runs
 */
public record Shop(
        List<Machine> machines, List<Operation> operations, List<Lag> lags, long makespanWeight, long latenessWeight) {
    /**
     * One machine.
     *
     * @param name what messages call it
     * @param problem all that may run on it; a task is optional unless it is the one mode of a mandatory operation
     * @param objective end costs and setup costs alone
     */
    public record Machine(String name, Problem problem, Objective objective) {
        public Machine {
            org.nomdd.machine.Machine.requireFit(objective, problem.tasks().size());
            if (objective.makespanWeight() > 0
                    || objective.latenessWeight() > 0
                    || !objective.absenceCosts().isEmpty()) {
                throw new IllegalArgumentException(
                        "machine " + name + ": makespan, lateness and absence are costs of the whole shop");
            }
        }
    }

    /**
     * One way to run an operation.
     *
     * @param machine the machine's index
     * @param task the index of the task in that machine's problem
     */
    public record Mode(int machine, int task) {}

    /**
     * A piece of work.
     *
     * @param name what messages call it
     * @param modes its alternatives; at least one
     * @param optional whether it may be left out
     * @param absenceCost what that costs
     * @param due from when its lateness counts, if it does
     */
    public record Operation(String name, List<Mode> modes, boolean optional, long absenceCost, OptionalLong due) {
        public Operation {
            modes = List.copyOf(modes);
            if (modes.isEmpty()) {
                throw new IllegalArgumentException("task " + name + ": it has no machine");
            }
        }

        /** Whether it runs in its first mode in every solution. */
        public boolean isSure() {
            return !optional && modes.size() == 1;
        }
    }

    /**
     * If both operations run, {@code min <= start(after) - end(before) <= max}, in clock time.
     *
     * @param before an operation's index
     * @param after that of another
     * @param min the least lag, which may be negative
     * @param max the greatest lag, if there is one
     */
    public record Lag(int before, int after, long min, OptionalLong max) {
        public Lag {
            if (isBeyondLimit(min) || isBeyondLimit(max.orElse(0))) {
                throw new IllegalArgumentException("a lag is beyond the limit of +/-2^58");
            }
        }

        private static boolean isBeyondLimit(long time) {
            return time < -Task.TIME_LIMIT || time > Task.TIME_LIMIT;
        }
    }

    public Shop {
        machines = List.copyOf(machines);
        operations = List.copyOf(operations);
        lags = List.copyOf(lags);
        if (makespanWeight < 0 || latenessWeight < 0) {
            throw new IllegalArgumentException("objective: a weight is negative");
        }
        requirePartition(machines, operations);
        for (Lag lag : lags) {
            if (Math.min(lag.before, lag.after) < 0 || Math.max(lag.before, lag.after) >= operations.size()) {
                throw new IllegalArgumentException(lag + ": there are only " + operations.size() + " operations");
            }
        }
    }

    private static void requirePartition(List<Machine> machines, List<Operation> operations) {
        List<Mode> modes = new ArrayList<>();
        for (Operation operation : operations) {
            for (Mode mode : operation.modes) {
                modes.add(mode);
                if (machines.get(mode.machine).problem.tasks().get(mode.task).isOptional() == operation.isSure()) {
                    throw new IllegalArgumentException(
                            "task " + operation.name + ": a mode must be optional unless it is sure to run");
                }
            }
        }
        int tasks = machines.stream()
                .mapToInt(machine -> machine.problem.tasks().size())
                .sum();
        if (modes.size() != tasks || modes.stream().distinct().count() != tasks) {
            throw new IllegalArgumentException("each task of a machine must be a mode of exactly one operation");
        }
    }

    public Task task(Mode mode) {
        return machines.get(mode.machine).problem.tasks().get(mode.task);
    }

    /** Runs the solver on the same shop in its public form. */
    public ShopSolution solve(BooleanSupplier stop, Consumer<ShopSolution> listener) {
        ShopBuilder builder = org.nomdd.model.Shop.builder();
        for (int index = 0; index < machines.size(); index++) {
            Problem problem = machines.get(index).problem;
            var machine = builder.machine("" + index).breaks(problem.breaks());
            problem.setups()
                    .ifPresent(setups -> machine.setups(
                            problem.tasks().stream().map(Task::name).toList(), setups));
        }
        Map<Mode, String> owners = new HashMap<>();
        List<List<Integer>> positions = machines.stream()
                .<List<Integer>>map(machine -> new ArrayList<>())
                .toList();
        for (int op = 0; op < operations.size(); op++) {
            var task = builder.task(Task.of("" + op, 0).withOptional(operations.get(op).optional));
            for (Mode mode : operations.get(op).modes) {
                task.on("" + mode.machine, task(mode));
                owners.put(mode, "" + op);
                positions.get(mode.machine).add(mode.task);
            }
        }
        lags.forEach(lag -> lag.max.ifPresentOrElse(
                max -> builder.lag("" + lag.before, "" + lag.after, lag.min, max),
                () -> builder.lag("" + lag.before, "" + lag.after, lag.min)));
        List<Objective> own = new ArrayList<>();
        for (int index = 0; index < machines.size(); index++) {
            for (Precedence pair : machines.get(index).problem.precedences()) {
                if (isOrdered(index, pair)) {
                    builder.precedence(
                            Objects.requireNonNull(owners.get(new Mode(index, pair.before()))),
                            Objects.requireNonNull(owners.get(new Mode(index, pair.after()))));
                }
            }
            Objective given = machines.get(index).objective;
            int[] tasks = positions.get(index).stream().mapToInt(task -> task).toArray();
            Objective setups = given.setupPrices()
                    .map(prices -> Objective.setupCost(prices.select(tasks)))
                    .orElse(Objective.setupCost())
                    .times(given.setupWeight());
            own.add(
                    given.costs().isEmpty()
                            ? setups
                            : setups.plus(Objective.sum(Arrays.stream(tasks)
                                    .mapToObj(given.costs()::get)
                                    .toList())));
        }
        Objective objective = Objective.byMachine(own)
                .plus(Objective.makespan().times(makespanWeight))
                .plus(Objective.absence(
                        operations.stream().mapToLong(Operation::absenceCost).toArray()))
                .plus(Objective.maxLateness(operations.stream()
                                .mapToLong(op -> op.due.orElse(Objective.NO_DUE_DATE))
                                .toArray())
                        .times(latenessWeight));
        Solver solver = Solver.of(builder.build(), objective).withCancellation(stop);
        return restate(
                solver.withListener(news -> listener.accept(restate(news))).solve());
    }

    private ShopSolution restate(Solution solution) {
        Optional<ShopSchedule> schedule = solution.schedule().map(whole -> {
            List<List<Placement>> placed = machines.stream()
                    .<List<Placement>>map(machine -> new ArrayList<>())
                    .toList();
            for (Placement at : whole.sequence()) {
                Mode mode = operations.get(at.task()).modes.get(whole.mode(at.task()));
                placed.get(mode.machine).add(new Placement(mode.task, at.start(), at.end()));
            }
            return new ShopSchedule(placed.stream().map(Schedule::of).toList());
        });
        return new ShopSolution(
                schedule, solution.objective(), solution.bound(), solution.status() == Solution.Status.INFEASIBLE);
    }

    /** Whether a precedence between two modes also holds in the operations' other modes. */
    private boolean isOrdered(int machine, Precedence pair) {
        Mode before = new Mode(machine, pair.before());
        Mode after = new Mode(machine, pair.after());
        return operations.stream()
                                .filter(op -> op.modes.equals(List.of(before)) || op.modes.equals(List.of(after)))
                                .count()
                        == 2
                || lags.stream()
                        .anyMatch(lag -> lag.min >= 0
                                && operations.get(lag.before).modes.contains(before)
                                && operations.get(lag.after).modes.contains(after));
    }
}
