package org.nomdd.cli.window;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nomdd.NoMdd;
import org.nomdd.Tightening;
import org.nomdd.cli.Samples;
import org.nomdd.cli.instance.Layout;
import org.nomdd.cli.instance.Shop;
import org.nomdd.model.Options;
import org.nomdd.model.Problem;
import org.nomdd.model.Task;

class ShopWindowsTest {
    private static final int JOBS = 3;
    private static final int STEPS = 2;

    @TempDir
    Path folder;

    private Shop shop(Random random) {
        StringBuilder text = new StringBuilder(JOBS + " " + STEPS);
        for (int task = 0; task < JOBS * STEPS; task++) {
            text.append(task % STEPS == 0 ? "\n" : " ").append(random.nextInt(STEPS) + " " + random.nextInt(4));
        }
        return Samples.shop(folder, text.toString());
    }

    /** Every vector of starts that ends by the limit. */
    private static void enumerate(Shop shop, long limit, long[] starts, int task, List<long[]> found) {
        if (task == starts.length) {
            found.add(starts.clone());
            return;
        }
        int[] machineOf =
                shop.layout().modes().stream().mapToInt(Layout.Mode::machine).toArray();
        starts[task] = task % STEPS == 0 ? 0 : end(shop, starts, task - 1);
        for (; end(shop, starts, task) <= limit; starts[task]++) {
            if (IntStream.range(0, task)
                    .allMatch(other -> machineOf[other] != machineOf[task]
                            || end(shop, starts, other) <= starts[task]
                            || end(shop, starts, task) <= starts[other])) {
                enumerate(shop, limit, starts, task + 1, found);
            }
        }
    }

    private static long end(Shop shop, long[] starts, int task) {
        return starts[task] + shop.tasks().get(task).duration();
    }

    @Test
    void noScheduleIsLostAndNoMachineCouldTightenFurther() {
        int refuted = 0;
        for (int seed = 0; seed < 100; seed++) {
            Shop shop = shop(new Random(1009L * seed));
            long limit = 4 + seed % 5;
            Windows windows = Windows.of(shop, Options.defaults(), OptionalLong.of(limit));
            List<long[]> schedules = new ArrayList<>();
            enumerate(shop, limit, new long[JOBS * STEPS], 0, schedules);
            if (windows.isInfeasible()) {
                assertThat(schedules).isEmpty();
                assertThat(windows.conflict()).isNotEmpty();
                refuted++;
                continue;
            }
            assertThat(schedules)
                    .allMatch(starts -> IntStream.range(0, starts.length)
                            .allMatch(task -> windows.window(task).release() <= starts[task]
                                    && end(shop, starts, task)
                                            <= windows.window(task).deadline().orElseThrow()));
            IntStream.range(0, STEPS)
                    .forEach(machine -> assertIsFixpoint(shop, shop.layout().modesOn(machine), windows));
        }
        assertThat(refuted).isBetween(10, 90);
    }

    private static void assertIsFixpoint(Shop shop, List<Integer> machine, Windows windows) {
        List<Task> tasks = machine.stream()
                .map(task -> shop.tasks()
                        .get(task)
                        .withWindow(
                                windows.window(task).release(),
                                windows.window(task).deadline().orElseThrow()))
                .toList();
        Tightening again = NoMdd.tighten(Problem.of(tasks));
        for (int local = 0; local < tasks.size(); local++) {
            assertThat(new Window(again.release(local), again.deadline(local), false))
                    .isEqualTo(Window.of(tasks.get(local)));
        }
    }

    @Test
    void aCycleOfPrecedencesIsBlamedHoweverFarTheHorizon() {
        Shop shop = Samples.shop(folder, """
                {"tasks": [{"machine": "x", "duration": 1e9}, {"machine": "y", "duration": 1},
                           {"machine": "x", "duration": 0}, {"machine": "y", "duration": 1}],
                 "precedences": [["t3", "t1"], ["t2", "t3"], ["t3", "t2"], ["t4", "t2"]]}
                """);
        assertThat(Windows.of(shop, Options.defaults(), OptionalLong.empty()).conflict())
                .containsExactly(1, 2);
    }

    @Test
    void lagsAndTheCostRuleOutMachinesAndDecideOptionalTasks() {
        Shop shop = Samples.shop(folder, """
                {"tasks": [{"machine": "x", "duration": 2}, {"machines": {"x": 9, "y": 3}, "due": 7, "weight": 1},
                           {"machine": "x", "duration": 1, "value": 5}],
                 "precedences": [{"before": "t1", "after": "t2", "min_lag": 1, "max_lag": 2}]}
                """);
        Windows windows = Windows.of(shop, Options.defaults(), OptionalLong.of(2));

        assertThat(windows.window(0)).isEqualTo(new Window(0, OptionalLong.of(5), false));
        assertThat(windows.window(1)).isEqualTo(new Window(3, OptionalLong.of(9), false));
        assertThat(windows.modes(1))
                .extracting(mode -> shop.layout().machineOf(mode).name())
                .containsExactly("y");
        assertThat(windows.isPresent(2)).isTrue();
    }

    /** A chain of three tasks with a choice of machines, in some unit of time, and with no common divisor. */
    private Shop chain(long seed, long unit) {
        Random random = new Random(1009 * seed);
        String tasks = IntStream.range(0, 3)
                .mapToObj(task -> "{'machines': {'m%d': %d, 'z': %d}, 'due': %d, 'early_cost': %d, 'late_cost': %d}"
                        .formatted(
                                task,
                                unit * random.nextInt(1, 5) - unit / 1000,
                                unit * random.nextInt(1, 5),
                                unit * random.nextInt(12) + unit / 999,
                                random.nextInt(1, 4),
                                random.nextInt(1, 4)))
                .collect(Collectors.joining(","));
        String text = "{'tasks': [" + tasks + "], 'precedences': [['t1', 't2'], ['t2', 't3']]}";
        return Samples.shop(folder, text.replace('\'', '"'));
    }

    /** The limit is found by doubling, so it is near the least that is not refuted, where windows shrink longest. */
    @Test
    void aMillionTimesFinerALimitOnTheCostTakesASmallMultipleOfTheWork() {
        for (long seed = 0; seed < Long.getLong("nomdd.cases", 30); seed++) {
            Shop coarse = chain(seed, 1);
            AtomicLong before = new AtomicLong();
            Options counted = Options.defaults().withCancellation(() -> before.incrementAndGet() < 0);
            long limit = 1;
            while (Windows.of(coarse, counted, OptionalLong.of(limit)).isInfeasible()) {
                limit *= 2;
                before.set(0);
            }
            AtomicLong left = new AtomicLong(20 * before.get() + 150);
            Options limited = Options.defaults().withCancellation(() -> left.decrementAndGet() < 0);
            Windows.of(chain(seed, 1_000_000), limited, OptionalLong.of(1_000_000 * limit));
            assertThat(left).as("seed %d", seed).hasPositiveValue();
        }
    }

    @Test
    void withoutALimitATaskWaitsOnlyForItsJob() {
        Shop shop = shop(new Random(3));
        Windows windows = Windows.of(shop, Options.defaults(), OptionalLong.empty());
        assertThat(windows.window(3))
                .isEqualTo(new Window(shop.tasks().get(2).duration(), OptionalLong.empty(), false));
    }
}
