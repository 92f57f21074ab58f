package org.nomdd.shop.solve;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nomdd.check.ShopChecker;
import org.nomdd.machine.Times;
import org.nomdd.machine.WorkingTime;
import org.nomdd.model.Objective;
import org.nomdd.model.Schedule;
import org.nomdd.model.Setups;
import org.nomdd.model.Shop;
import org.nomdd.model.Task;
import org.nomdd.shop.Formulation;
import org.nomdd.shop.MachineProblem;
import org.nomdd.solve.Incumbent;

/** A shop in arrays, by operation and by machine. */
final class Operations {
    /** All lengths together stay below this, which leaves room to add them up several times over. */
    private static final double LONGEST = Task.TIME_LIMIT / 64.0;

    final Formulation formulation;
    final Shop shop;
    final Objective objective;
    final List<MachineProblem> problems;
    final int size;
    final int machines;
    final Alternative[][] modes;
    final boolean[] optional;
    final long[] absenceCost;

    /** From when lateness counts, or {@link Times#LATEST}. */
    final long[] due;

    /** By machine and task. */
    final int[][] owner;

    final @Nullable Setups[] setups;
    final @Nullable Setups[] setupPrices;

    /** By machine, the longest setup if it may reach beyond the next task, and else 0. */
    final long[] reach;

    Operations(Formulation formulation) {
        this.formulation = formulation;
        shop = formulation.shop;
        objective = formulation.objective;
        problems = formulation.machines;
        size = shop.tasks().size();
        machines = shop.machines().size();
        owner = new int[machines][];
        setups = new Setups[machines];
        setupPrices = new Setups[machines];
        reach = new long[machines];
        WorkingTime[] times = new WorkingTime[machines];
        double length = shop.lags().stream()
                .mapToDouble(lag -> Math.abs((double) lag.min()))
                .sum();
        for (int machine = 0; machine < machines; machine++) {
            MachineProblem own = problems.get(machine);
            Setups table = own.problem().setups().orElse(null);
            long longest = table == null ? 0 : longest(table);
            owner[machine] = new int[own.problem().tasks().size()];
            times[machine] = new WorkingTime(own.problem().breaks());
            setups[machine] = table;
            setupPrices[machine] = own.objective().setupWeight() == 0
                    ? null
                    : own.objective().setupPrices().orElse(table);
            reach[machine] = table != null && table.rule() == Setups.Rule.ALL ? longest : 0;
            length += own.problem().tasks().stream()
                    .mapToDouble(task -> (double) task.duration() + (double) longest)
                    .sum();
        }
        if (length > LONGEST) {
            throw new IllegalArgumentException("the durations, setups and lags add up beyond the limit of 2^52");
        }
        modes = new Alternative[size][];
        optional = new boolean[size];
        for (int op = 0; op < size; op++) {
            optional[op] = shop.tasks().get(op).isOptional();
            modes[op] = shop.modes(op).stream()
                    .map(mode -> new Alternative(mode, formulation.cost(mode), times[mode.machine()]))
                    .toArray(Alternative[]::new);
            for (Alternative mode : modes[op]) {
                owner[mode.machine][mode.task] = op;
            }
        }
        absenceCost =
                IntStream.range(0, size).mapToLong(formulation::absenceCost).toArray();
        due = IntStream.range(0, size)
                .mapToLong(op -> formulation.due(op).orElse(Times.LATEST))
                .toArray();
    }

    private static long longest(Setups table) {
        int[] samples = new int
                [IntStream.range(0, table.size()).map(table::family).max().orElse(-1) + 1];
        IntStream.range(0, table.size()).forEach(task -> samples[table.family(task)] = task);
        long longest = 0;
        for (int from : samples) {
            longest = Math.max(longest, Math.max(table.fromStart(from), table.toEnd(from)));
            for (int to : samples) {
                longest = Math.max(longest, table.between(from, to));
            }
        }
        return longest;
    }

    Stream<Alternative> allModes() {
        return Arrays.stream(modes).flatMap(Arrays::stream);
    }

    Alternative mode(int machine, int task) {
        return Arrays.stream(modes[owner[machine][task]])
                .filter(mode -> mode.machine == machine && mode.task == task)
                .findFirst()
                .orElseThrow();
    }

    /** The operation's first mode on the machine, if it has one. */
    @Nullable
    Alternative modeOn(int op, int machine) {
        for (Alternative mode : modes[op]) {
            if (mode.machine == machine) {
                return mode;
            }
        }
        return null;
    }

    /** Whether it matters to a machine, in time or in cost, which task follows which. */
    boolean hasSetups(int machine) {
        return setups[machine] != null || setupPrices[machine] != null;
    }

    boolean isSure(int op) {
        return !optional[op] && modes[op].length == 1;
    }

    long leastDuration(int op) {
        long least = Times.LATEST;
        for (Alternative mode : modes[op]) {
            least = Math.min(least, mode.duration);
        }
        return least;
    }

    /** Whether anything but the makespan and the lateness costs. */
    boolean hasSums() {
        return Arrays.stream(absenceCost).anyMatch(cost -> cost != 0)
                || problems.stream()
                        .map(MachineProblem::objective)
                        .anyMatch(own -> !own.costs().isEmpty() || own.setupWeight() > 0);
    }

    boolean hasDueDates() {
        return !objective.dueDates().isEmpty();
    }

    /** The weighted lateness and tardiness, where this is the greatest {@code end - due}. */
    long costOfLateness(long lateness) {
        return Math.addExact(
                Math.multiplyExact(objective.latenessWeight(), lateness),
                Math.multiplyExact(objective.tardinessWeight(), Math.max(0, lateness)));
    }

    static long requireWithinLimit(long cost) {
        if (cost <= -Times.NEVER || cost >= Times.NEVER) {
            throw new ArithmeticException();
        }
        return cost;
    }

    /** Offers the machines' schedules, which were made apart, if together they solve the shop. */
    void offerIfValid(List<Schedule> byMachine, Incumbent incumbent) {
        formulation
                .join(byMachine)
                .filter(whole -> ShopChecker.violations(shop, whole).isEmpty())
                .ifPresent(incumbent::offer);
    }
}
