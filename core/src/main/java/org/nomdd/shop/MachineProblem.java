package org.nomdd.shop;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.IntStream;
import org.nomdd.machine.WorkingTime;
import org.nomdd.model.Breaks;
import org.nomdd.model.Cost;
import org.nomdd.model.Mode;
import org.nomdd.model.Objective;
import org.nomdd.model.Precedence;
import org.nomdd.model.Problem;
import org.nomdd.model.Setups;
import org.nomdd.model.Shop;
import org.nomdd.model.Task;

/**
 * One machine of a shop, as a problem of its own. Every solution of the shop gives a solution of it.
 *
 * @param name what messages call it
 * @param modes the mode that each of the problem's tasks stands for
 * @param problem the modes' work, in the windows that pins leave, with the machine's breaks, setups and precedences
 * @param objective the machine's share of the shop's: end costs and setup costs alone
 */
public record MachineProblem(String name, List<Mode> modes, Problem problem, Objective objective) {
    /** A machine, whose setups must pause for breaks, or a mode that needs none. */
    static MachineProblem of(Shop shop, String name, List<Mode> modes, Breaks breaks, Objective objective) {
        WorkingTime time = new WorkingTime(breaks);
        Set<String> taken = new HashSet<>();
        List<Task> tasks = new ArrayList<>();
        for (Mode mode : modes) {
            String own = mode.work().name();
            while (!taken.add(own)) {
                own += " #" + tasks.size();
            }
            Task work = mode.work().withName(own);
            OptionalLong pin = shop.pin(mode.task());
            tasks.add(pin.isEmpty() ? work : pinned(work, pin.getAsLong(), time));
        }
        return new MachineProblem(name, modes, Problem.of(tasks).withBreaks(breaks), objective);
    }

    /** The task in the window of that start. If its duration is fixed, it can have no other. */
    private static Task pinned(Task work, long start, WorkingTime time) {
        long end = start + work.maxDuration();
        if (work.isPausable() && work.maxDuration() > 0) {
            boolean inBreak = time.last(time.of(start)) > start;
            end = inBreak ? start : time.first(time.of(start) + work.maxDuration());
        }
        return work.withWindow(
                Math.max(start, work.release()), Math.min(end, work.deadline().orElse(Task.TIME_LIMIT)));
    }

    MachineProblem with(Optional<Setups> setups, List<Precedence> precedences) {
        Problem ordered = problem.withPrecedences(precedences);
        return new MachineProblem(name, modes, setups.map(ordered::withSetups).orElse(ordered), objective);
    }

    /** Whether it has end costs or setup costs. */
    public boolean isPriced() {
        return !objective.costs().isEmpty() || objective.setupWeight() > 0;
    }

    /** The longest setup to the end state, which counts in the makespan. */
    public long longestClosing() {
        return problem.setups().map(CostRanges::longestToEnd).orElse(0L);
    }

    MachineProblem costless() {
        return new MachineProblem(name, modes, problem, Objective.setupCost().times(0));
    }

    /** The relaxation without breaks, in which a pausable task may last longer by the length of them all. */
    MachineProblem withoutBreaks() {
        Breaks breaks = problem.breaks();
        long closed = IntStream.range(0, breaks.size())
                .mapToLong(k -> breaks.end(k) - breaks.start(k))
                .sum();
        List<Task> tasks = problem.tasks().stream()
                .map(task -> task.isPausable()
                        ? task.withPausable(false)
                                .withMaxDuration(Math.min(Task.TIME_LIMIT, task.maxDuration() + closed))
                        : task)
                .toList();
        return new MachineProblem(name, modes, Problem.of(tasks), objective);
    }

    /** The end costs and the setup costs of these tasks, in this order. */
    public static Objective share(Objective whole, int[] tasks) {
        Objective setups = whole.setupPrices()
                .map(prices -> Objective.setupCost(prices.select(tasks)))
                .orElseGet(Objective::setupCost)
                .times(whole.setupWeight());
        if (whole.costs().isEmpty()) {
            return setups;
        }
        Objective ends =
                Objective.sum(Arrays.stream(tasks).mapToObj(whole.costs()::get).toList());
        return whole.setupWeight() == 0 ? ends : ends.plus(setups);
    }

    /** The makespan, the greatest lateness and the greatest tardiness of these tasks, in this order. */
    static Objective maxima(Objective whole, int[] tasks) {
        Objective makespan = Objective.makespan().times(whole.makespanWeight());
        if (whole.dueDates().isEmpty()) {
            return makespan;
        }
        long[] dues = Arrays.stream(tasks).mapToLong(whole.dueDates()::get).toArray();
        return makespan.plus(Objective.maxLateness(dues).times(whole.latenessWeight()))
                .plus(Objective.maxTardiness(dues).times(whole.tardinessWeight()));
    }

    /** One machine's objective, but for its setup cost, over its tasks in this order. Each is charged only once. */
    public static Objective reordered(Objective whole, int[] tasks) {
        Objective sum = maxima(whole, tasks);
        if (!whole.costs().isEmpty()) {
            sum = sum.plus(Objective.sum(once(tasks, whole.costs(), Cost.zero())));
        }
        if (!whole.absenceCosts().isEmpty()) {
            List<Long> lost = once(tasks, whole.absenceCosts(), 0L);
            sum = sum.plus(
                    Objective.absence(lost.stream().mapToLong(value -> value).toArray()));
        }
        return sum;
    }

    private static <T> List<T> once(int[] tasks, List<T> charges, T nothing) {
        List<T> left = new ArrayList<>(charges);
        List<T> placed = new ArrayList<>();
        for (int task : tasks) {
            placed.add(left.set(task, nothing));
        }
        return placed;
    }
}
