package org.nomdd.benchmarks;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.nomdd.NoMdd;
import org.nomdd.Solution;
import org.nomdd.Solver;
import org.nomdd.cli.instance.Instance;
import org.nomdd.model.Lag;
import org.nomdd.model.Precedence;
import org.nomdd.model.Range;
import org.nomdd.model.Schedule;
import org.nomdd.model.Shop;

/** Shops in a host solver: beside the shop solver alone, and with a side constraint beside the plain host. */
public final class HostTable {
    /** The share of a run that the shop solver gets, without and with a side constraint. */
    private static final double ALONE = 0.8;

    private static final double BESIDE = 0.2;

    /** A host solver. */
    public interface Host {
        /** The best schedule by then, from this start. Without a start, in the host's own constraints alone. */
        Optional<Schedule> solve(
                Instance instance, Optional<Solution> start, Optional<InProgress> side, BooleanSupplier isOver);
    }

    /**
     * A limit on the orders in progress.
     *
     * @param orders each as its first and its last task
     * @param limit how many may be between those at one time
     */
    public record InProgress(List<Precedence> orders, int limit) {
        /** For routings that are chains: three orders for two machines, and two thirds of all orders at most. */
        static InProgress of(Shop shop) {
            Map<Integer, Integer> next = shop.lags().stream().collect(Collectors.toMap(Lag::before, Lag::after));
            Set<Integer> later = Set.copyOf(next.values());
            List<Precedence> orders = next.keySet().stream()
                    .filter(task -> !later.contains(task))
                    .sorted()
                    .map(first -> new Precedence(
                            first,
                            Stream.iterate(first, Objects::nonNull, next::get).reduce(first, (a, b) -> b)))
                    .toList();
            return new InProgress(orders, Math.min(3 * shop.machines().size() / 2, 2 * orders.size() / 3));
        }

        boolean holds(Schedule schedule) {
            List<Range> spans = orders.stream()
                    .map(order -> new Range(
                            schedule.placement(order.before()).orElseThrow().start(),
                            schedule.placement(order.after()).orElseThrow().end()))
                    .toList();
            return spans.stream()
                    .mapToLong(Range::min)
                    .allMatch(time -> spans.stream()
                                    .filter(span -> span.min() <= time && time < span.max())
                                    .count()
                            <= limit);
        }
    }

    private HostTable() {}

    /** The table in Markdown, for so many evenly spaced shops of each set. */
    public static String measure(Path data, int count, int seconds, Host host) {
        return measure(new Bench(data, System.err, false), count, seconds, host).toString();
    }

    static Table measure(Bench bench, int count, int seconds, Host host) {
        Table table = new Table("Shop", "Shop solver", "In the host", "With a side constraint", "The same, plain host");
        for (Family family :
                List.of(Family.PLANTS, Family.JOBSHOP_LARGE, Family.JOBSHOP_TARDINESS, Family.FLEXIBLE_LARGE)) {
            for (Known known : bench.sample(family.instances(bench.data(), "(?!.*_30x600).*"), count)) {
                Instance instance = known.read();
                Optional<InProgress> side = Optional.of(InProgress.of(instance.shop()));
                Object[] row = {
                    known.name(),
                    text(solve(instance, seconds).objective()),
                    run(host, instance, ALONE, Optional.empty(), seconds),
                    run(host, instance, BESIDE, side, seconds),
                    run(host, instance, 0, side, seconds)
                };
                System.err.println(Arrays.toString(row));
                table.add(row);
            }
        }
        return table;
    }

    private static Solution solve(Instance instance, double seconds) {
        return Solver.of(instance.shop(), instance.objective())
                .withTimeLimit(Duration.ofMillis((long) (1000 * seconds)))
                .solve();
    }

    private static String run(Host host, Instance instance, double share, Optional<InProgress> side, int seconds) {
        BooleanSupplier isOver = after(seconds);
        Optional<Solution> start = share > 0 ? Optional.of(solve(instance, share * seconds)) : Optional.empty();
        Optional<Schedule> found = host.solve(instance, start, side, isOver);
        if (found.isPresent() && side.isPresent() && !side.get().holds(found.get())) {
            throw new IllegalStateException("the schedule has too many orders in progress");
        }
        return text(found.stream()
                .mapToLong(schedule -> NoMdd.cost(instance.shop(), instance.objective(), schedule))
                .findAny());
    }

    static BooleanSupplier after(int seconds) {
        long begin = System.nanoTime();
        return () -> System.nanoTime() - begin >= seconds * 1e9;
    }

    static String text(OptionalLong cost) {
        return cost.isPresent() ? Long.toString(cost.getAsLong()) : "no schedule";
    }
}
