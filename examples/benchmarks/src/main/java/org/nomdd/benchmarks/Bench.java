package org.nomdd.benchmarks;

import java.io.PrintStream;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.IntStream;
import org.nomdd.Solution;
import org.nomdd.cli.engine.Search;
import org.nomdd.cli.engine.Settings;
import org.nomdd.cli.instance.Generator;
import org.nomdd.cli.instance.Instance;

/** Runs contenders one at a time, checks what they return, and logs each run. */
final class Bench {
    private static final int WARM_UPS = 5;

    private final Path data;
    private final PrintStream log;
    private final Set<Contender> warm = EnumSet.noneOf(Contender.class);

    private final boolean whole;

    Bench(Path data, PrintStream log, boolean whole) {
        this.whole = whole;
        this.data = data;
        this.log = log;
    }

    /** So many instances, evenly spaced through the list, unless whole tables were asked for. */
    <T> List<T> sample(List<T> all, int count) {
        return whole || count >= all.size()
                ? all
                : IntStream.range(0, count)
                        .mapToObj(k -> all.get((2 * k + 1) * all.size() / (2 * count)))
                        .toList();
    }

    Path data() {
        return data;
    }

    /** Runs the contenders in turn on each instance, so that a drift of the machine touches them all alike. */
    Map<Contender, List<Trial>> compare(List<Known> instances, int seconds, Contender... contenders) {
        Map<Contender, List<Trial>> trials = new EnumMap<>(Contender.class);
        for (Known known : instances) {
            Instance instance = known.read();
            for (Contender contender : contenders) {
                Trial trial = run(contender, known.name(), instance, seconds).agreeingWith(known);
                trials.computeIfAbsent(contender, unused -> new ArrayList<>()).add(trial);
            }
        }
        return trials;
    }

    /** Runs the stand-alone solver on each instance. */
    List<Trial> solve(List<Known> instances, int seconds) {
        return Objects.requireNonNull(compare(instances, seconds, Contender.MDD).get(Contender.MDD));
    }

    /** Runs one contender on a feasible instance. */
    Trial run(Contender contender, String name, Instance instance, int seconds) {
        Settings settings = contender.settings().withTimeLimit(Duration.ofSeconds(seconds));
        // Loading classes and native libraries is no part of any one instance's time.
        for (int seed = warm.add(contender) ? WARM_UPS : 0; seed > 0; seed--) {
            Search.run(contender.engine(), Generator.of(12, 2, seed).instance(), settings);
        }
        long begin = System.nanoTime();
        Solution outcome = Search.run(contender.engine(), instance, settings);
        double elapsed = (System.nanoTime() - begin) / 1e9;
        if (outcome.status() == Solution.Status.INFEASIBLE) {
            throw new IllegalStateException(name + ": " + contender + " calls a feasible instance infeasible");
        }
        Trial trial = new Trial(
                elapsed,
                outcome.status() == Solution.Status.OPTIMAL,
                decimal(instance, outcome.objective()),
                decimal(instance, outcome.bound()));
        log.println(String.join(
                "\t",
                name,
                contender.toString(),
                outcome.status().name().toLowerCase(Locale.ROOT),
                trial.cost().map(BigDecimal::toPlainString).orElse("-"),
                trial.bound().map(BigDecimal::toPlainString).orElse("-"),
                Table.seconds(elapsed)));
        return trial;
    }

    private static Optional<BigDecimal> decimal(Instance instance, OptionalLong cost) {
        return cost.stream().mapToObj(instance.costScale()::toDecimal).findAny();
    }
}
