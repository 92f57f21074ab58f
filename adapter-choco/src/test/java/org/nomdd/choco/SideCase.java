package org.nomdd.choco;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.nomdd.model.Counters;
import org.nomdd.model.Objective;
import org.nomdd.model.Options;
import org.nomdd.model.Placement;
import org.nomdd.model.Problem;
import org.nomdd.testkit.BruteForce;
import org.nomdd.testkit.Cases;
import org.nomdd.testkit.Cases.Feature;

/** Seeded machines with every feature, side constraints that forbid their own optimum, and brute force's answers. */
final class SideCase {
    /** Raise it with {@code -Dnomdd.sideSeeds} for a longer hunt. */
    private static final int SEEDS = Integer.getInteger("nomdd.sideSeeds", 40);

    final int seed;
    final List<Problem> problems = new ArrayList<>();
    final List<Objective> objectives = new ArrayList<>();
    final List<Linear> rules = new ArrayList<>();
    final List<Integer> limits = new ArrayList<>();
    private final List<Solution> allowed;

    /** A weighted sum of the starts of all machines' tasks, 0 if absent, is at most the value or differs from it. */
    record Linear(List<Integer> weights, boolean differs, int value) {
        boolean holds(int[] starts) {
            return differs ? sum(weights, starts) != value : sum(weights, starts) <= value;
        }
    }

    /** Each machine's placements, and its cost. */
    private record Solution(List<List<Placement>> placements, List<Long> costs) {
        long total() {
            return costs.stream().mapToLong(Long::longValue).sum();
        }
    }

    /** Runs a check that returns the constraints' counters, and requires enough cases that tell something. */
    static void forSeeds(int machines, Function<SideCase, List<Counters>> check) {
        int telling = 0;
        for (int seed = 0; seed < SEEDS; seed++) {
            SideCase side = new SideCase(seed, machines);
            try {
                boolean inexact = check.apply(side).stream().anyMatch(one -> one.exactCalls() < one.calls());
                telling += inexact && !side.allowed.isEmpty() ? 1 : 0;
            } catch (RuntimeException | AssertionError fault) {
                throw new AssertionError("seed " + seed + ": " + side, fault);
            }
        }
        assertThat(telling).as("feasible cases beyond the exact diagram").isGreaterThan(SEEDS / 8);
    }

    SideCase(int seed, int machines) {
        this.seed = seed;
        SplittableRandom random = new SplittableRandom(seed);
        List<Solution> all = List.of(new Solution(List.of(), List.of()));
        for (int machine = 0; machine < machines; machine++) {
            all = extended(all, addMachine(random, machines));
        }
        Comparator<Solution> byCost = Comparator.comparingLong(Solution::total);
        Solution free = all.stream().min(byCost).orElseThrow();
        for (int count = random.nextInt(1, 4); count > 0; count--) {
            rules.add(against(starts(free), random));
        }
        allowed = all.stream()
                .filter(solution -> rules.stream().allMatch(rule -> rule.holds(starts(solution))))
                .toList();
        for (long cost : allowed.stream().min(byCost).orElse(free).costs) {
            limits.add(Math.toIntExact(cost) + new int[] {-1, 0, 0, 2, 5, 12}[random.nextInt(6)]);
        }
    }

    /** Draws until the machine has a choice of schedules, and returns them with their costs. */
    private Map<List<Placement>, Long> addMachine(SplittableRandom random, int machines) {
        while (true) {
            long draw = random.nextLong();
            int size = machines == 1 ? random.nextInt(3, 6) : 3;
            Problem plain = Cases.random(draw, size, 3, machines == 1 ? 6 : 4, Feature.values());
            Problem problem = random.nextBoolean() ? plain : Cases.withBreaks(draw, plain);
            Objective objective =
                    random.nextInt(3) == 0 ? Cases.objective(draw, problem) : Cases.generalObjective(draw, problem);
            Map<List<Placement>, Long> costs = new LinkedHashMap<>();
            for (List<Placement> sequence : BruteForce.sequences(problem)) {
                costs.merge(BruteForce.byTask(sequence), BruteForce.cost(problem, objective, sequence), Math::min);
            }
            if (costs.size() > 3 && costs.size() <= (machines == 1 ? 3_000 : 80)) {
                problems.add(problem);
                objectives.add(objective);
                return costs;
            }
        }
    }

    private static List<Solution> extended(List<Solution> known, Map<List<Placement>, Long> machine) {
        List<Solution> all = new ArrayList<>();
        known.forEach(one -> machine.forEach(
                (placements, cost) -> all.add(new Solution(with(one.placements, placements), with(one.costs, cost)))));
        return all;
    }

    private static <T> List<T> with(List<T> list, T last) {
        List<T> longer = new ArrayList<>(list);
        longer.add(last);
        return longer;
    }

    private int[] starts(Solution solution) {
        return IntStream.range(0, problems.size())
                .flatMap(machine -> {
                    int[] starts = new int[problems.get(machine).tasks().size()];
                    solution.placements.get(machine).forEach(one -> starts[one.task()] = (int) one.start());
                    return Arrays.stream(starts);
                })
                .toArray();
    }

    /** A precedence, a lag, a forbidden value or a budget, which these starts break. */
    private static Linear against(int[] starts, SplittableRandom random) {
        int one = random.nextInt(starts.length);
        int other = (one + random.nextInt(1, starts.length)) % starts.length;
        int late = starts[one] >= starts[other] ? one : other;
        int kind = random.nextInt(4);
        List<Integer> weights = IntStream.range(0, starts.length)
                .mapToObj(task -> switch (kind) {
                    case 0 -> task == late ? 1 : task == one + other - late ? -1 : 0;
                    case 1 -> task == one ? 1 : task == other ? -1 : 0;
                    case 2 -> task == one ? 1 : 0;
                    default -> task == one ? -1 : random.nextInt(-2, 3);
                })
                .toList();
        int value = sum(weights, starts);
        return kind == 2 ? new Linear(weights, true, value) : new Linear(weights, false, kind == 0 ? -1 : value - 1);
    }

    private static int sum(List<Integer> weights, int[] starts) {
        return IntStream.range(0, starts.length)
                .map(task -> weights.get(task) * starts[task])
                .sum();
    }

    /** Too little room for the exact diagram, so the priced one and the solver are used. */
    Options options() {
        return Options.defaults().withSizeLimit(new int[] {24, 4, 12}[seed % 3]).withHoles(seed % 5 < 2);
    }

    OptionalLong optimum() {
        return allowed.stream().mapToLong(Solution::total).min();
    }

    /** Requires exactly the solutions within each machine's limit, each once. */
    void assertSolutions(List<List<List<Placement>>> found) {
        List<List<List<Placement>>> expected = allowed.stream()
                .filter(one -> IntStream.range(0, limits.size()).allMatch(k -> one.costs.get(k) <= limits.get(k)))
                .map(Solution::placements)
                .toList();
        assertThat(Set.copyOf(found)).isEqualTo(Set.copyOf(expected));
        assertThat(found).as("each once").hasSameSizeAs(expected);
    }

    @Override
    public String toString() {
        return problems + " " + objectives + " " + rules + " limits " + limits + " " + options();
    }
}
