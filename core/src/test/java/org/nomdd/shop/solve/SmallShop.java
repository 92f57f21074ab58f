package org.nomdd.shop.solve;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.OptionalLong;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.nomdd.model.Objective;
import org.nomdd.model.Placement;
import org.nomdd.model.Problem;
import org.nomdd.model.Schedule;
import org.nomdd.model.Task;
import org.nomdd.network.Shop;
import org.nomdd.network.Shop.Lag;
import org.nomdd.network.Shop.Machine;
import org.nomdd.network.Shop.Mode;
import org.nomdd.network.Shop.Operation;
import org.nomdd.testkit.BruteForce;
import org.nomdd.testkit.Cases;

/** Seeded shops with every feature, and their optimum by listing all schedules of all machines. */
final class SmallShop {
    private SmallShop() {}

    static Shop random(long seed) {
        Random random = new Random(seed * 0x9E3779B97F4A7C15L);
        int count = 1 + random.nextInt(3);
        boolean alike = random.nextInt(4) == 0;
        List<Problem> problems = new ArrayList<>();
        List<Mode> modes = new ArrayList<>();
        for (int machine = 0; machine < count; machine++) {
            long own = 3 * seed + (alike ? 0 : machine);
            Problem problem = Cases.random(own, 5 - count, 3, 5, Cases.Feature.values());
            problems.add(own % 3 == 1 ? Cases.withBreaks(own, problem) : problem);
        }
        for (int task = 0; task < 5 - count; task++) {
            for (int machine = 0; machine < count; machine++) {
                modes.add(new Mode(machine, task));
            }
        }
        if (!alike) {
            Collections.shuffle(modes, random);
        }
        List<Operation> operations = new ArrayList<>();
        for (int from = 0, to; from < modes.size(); from = to) {
            to = Math.min(modes.size(), from + (alike ? count : 1 + random.nextInt(2)));
            OptionalLong due = random.nextInt(4) == 0 ? OptionalLong.empty() : OptionalLong.of(random.nextInt(-3, 6));
            operations.add(
                    new Operation("o" + from, modes.subList(from, to), random.nextInt(4) == 0, random.nextInt(9), due));
        }
        List<Machine> machines = new ArrayList<>();
        for (Problem problem : problems) {
            machines.add(machine(machines.size(), problem, operations, 3 * seed + (alike ? 0 : machines.size())));
        }
        return new Shop(
                machines, operations, lags(random, operations.size()), random.nextInt(8) / 6, random.nextInt(8) / 6);
    }

    private static Machine machine(int index, Problem problem, List<Operation> operations, long seed) {
        Problem flagged = Cases.withTasks(
                problem,
                task -> task.withOptional(operations.stream()
                        .noneMatch(one ->
                                one.isSure() && one.modes().contains(new Mode(index, problem.indexOf(task.name()))))));
        Objective objective = Stream.of(Cases.objective(seed, problem), Cases.objective(seed + 1000, problem))
                .filter(term -> term.makespanWeight() == 0)
                .reduce((first, second) ->
                        first.setupWeight() > 0 && second.setupWeight() > 0 ? first : first.plus(second))
                .orElse(Objective.makespan().times(0));
        return new Machine("m" + index, flagged, objective);
    }

    private static List<Lag> lags(Random random, int size) {
        List<Lag> lags = new ArrayList<>();
        for (int k = random.nextInt(4); k > 0; k--) {
            int before = random.nextInt(size);
            long min = random.nextInt(3) == 0 ? random.nextInt(-6, 3) : 0;
            OptionalLong max = random.nextInt(4) == 0 ? OptionalLong.of(min + random.nextInt(5)) : OptionalLong.empty();
            lags.add(new Lag(before, (before + 1 + random.nextInt(size - 1)) % size, min, max));
        }
        return lags;
    }

    /** The least cost, if there is a solution; with or without the makespan and the lateness. */
    static OptionalLong optimum(Shop shop, boolean peaks) {
        List<List<Priced>> choices = shop.machines().stream()
                .map(machine -> BruteForce.sequences(machine.problem()).stream()
                        .map(sequence -> new Priced(
                                Schedule.of(sequence),
                                BruteForce.cost(machine.problem(), machine.objective(), sequence),
                                BruteForce.cost(machine.problem(), Objective.makespan(), sequence)))
                        .toList())
                .toList();
        long[] least = {Long.MAX_VALUE};
        combine(choices, new ArrayList<>(), chosen -> least[0] = Math.min(least[0], cost(shop, chosen, peaks)));
        return least[0] == Long.MAX_VALUE ? OptionalLong.empty() : OptionalLong.of(least[0]);
    }

    private record Priced(Schedule schedule, long cost, long done) {}

    private static void combine(List<List<Priced>> choices, List<Priced> chosen, Consumer<List<Priced>> found) {
        if (chosen.size() == choices.size()) {
            found.accept(chosen);
            return;
        }
        for (Priced next : choices.get(chosen.size())) {
            chosen.add(next);
            combine(choices, chosen, found);
            chosen.remove(chosen.size() - 1);
        }
    }

    private static long cost(Shop shop, List<Priced> chosen, boolean peaks) {
        Placement[] placed = new Placement[shop.operations().size()];
        long cost = 0;
        long lateness = Long.MIN_VALUE;
        for (int op = 0; op < placed.length; op++) {
            Operation operation = shop.operations().get(op);
            for (Mode mode : operation.modes()) {
                Placement here = chosen.get(mode.machine())
                        .schedule
                        .placement(mode.task())
                        .orElse(null);
                if (here != null && placed[op] != null) {
                    return Long.MAX_VALUE;
                }
                placed[op] = here == null ? placed[op] : here;
            }
            if (placed[op] == null && !operation.optional()) {
                return Long.MAX_VALUE;
            }
            cost += placed[op] == null ? operation.absenceCost() : 0;
            if (placed[op] != null && operation.due().isPresent()) {
                lateness = Math.max(lateness, placed[op].end() - operation.due().getAsLong());
            }
        }
        for (Lag lag : shop.lags()) {
            if (placed[lag.before()] != null && placed[lag.after()] != null) {
                long gap = placed[lag.after()].start() - placed[lag.before()].end();
                if (gap < lag.min() || gap > lag.max().orElse(Task.TIME_LIMIT)) {
                    return Long.MAX_VALUE;
                }
            }
        }
        long makespan = chosen.stream()
                .filter(one -> !one.schedule.sequence().isEmpty())
                .mapToLong(Priced::done)
                .max()
                .orElse(0);
        long peak =
                shop.makespanWeight() * makespan + shop.latenessWeight() * (lateness == Long.MIN_VALUE ? 0 : lateness);
        return cost + chosen.stream().mapToLong(Priced::cost).sum() + (peaks ? peak : 0);
    }
}
