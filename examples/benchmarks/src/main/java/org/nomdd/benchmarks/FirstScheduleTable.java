package org.nomdd.benchmarks;

import java.lang.management.ManagementFactory;
import java.lang.management.MemoryMXBean;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.nomdd.Solver;
import org.nomdd.model.Breaks;
import org.nomdd.model.Cost;
import org.nomdd.model.Objective;
import org.nomdd.model.Shop;
import org.nomdd.model.ShopBuilder;
import org.nomdd.model.Task;
import org.nomdd.model.WorkingHours;

/** How the time and the memory for the shop solver's first schedule grow with a generated plant. */
final class FirstScheduleTable {
    private static final int MACHINES = 50;
    private static final int STEPS = 5;
    private static final List<String> FAMILIES = List.of("a", "b", "c", "d", "e", "f");

    /** Minutes from one job's release to the next, which keeps the machines busy for nearly all their shifts. */
    private static final long ARRIVAL = 16;

    private FirstScheduleTable() {}

    static Table measure(int... sizes) {
        Table table = new Table("Operations", "First schedule", "Heap in use");
        for (int operations : sizes) {
            addRow(table, operations);
        }
        return table;
    }

    private static void addRow(Table table, int operations) {
        int jobs = operations / STEPS;
        Random random = new Random(operations);
        Shop plant = plant(jobs, random);
        Objective tardiness = Objective.jobSum(IntStream.range(0, jobs)
                .mapToObj(job -> Cost.tardiness(job * ARRIVAL + random.nextInt(600, 3000), random.nextInt(1, 6)))
                .toList());
        AtomicBoolean found = new AtomicBoolean();
        long begin = System.nanoTime();
        Solver.of(plant, tardiness)
                .withThreads(2)
                .withTimeLimit(Duration.ofMinutes(2))
                .withCancellation(found::get)
                .withListener(solution -> {
                    if (solution.schedule().isPresent() && !found.getAndSet(true)) {
                        table.add(operations, Table.seconds((System.nanoTime() - begin) / 1e9), heapInUse());
                    }
                })
                .solve();
        if (!found.get()) {
            table.add(operations, "no schedule", "");
        }
    }

    private static String heapInUse() {
        MemoryMXBean memory = ManagementFactory.getMemoryMXBean();
        memory.gc();
        return (memory.getHeapMemoryUsage().getUsed() >> 20) + " MB";
    }

    /** Each step has a choice of two machines, and one in five needs the crew. */
    private static Shop plant(int jobs, Random random) {
        Breaks closed = WorkingHours.none()
                .plus(DayOfWeek.MONDAY, DayOfWeek.FRIDAY, "06:00", "22:00")
                .breaks(
                        LocalDate.of(2026, 1, 5).atStartOfDay(ZoneOffset.UTC),
                        Duration.ofMinutes(1),
                        0,
                        2 * ARRIVAL * jobs);
        ShopBuilder plant = Shop.builder().resource("crew", MACHINES / 4);
        for (int machine = 0; machine < MACHINES; machine++) {
            long[][] setups = new long[FAMILIES.size()][FAMILIES.size()];
            for (int from = 0; from < setups.length; from++) {
                for (int to = 0; to < setups.length; to++) {
                    setups[from][to] = from == to ? 0 : random.nextInt(5, 30);
                }
            }
            plant.machine("m" + machine).breaks(closed).setups(FAMILIES, setups);
        }
        for (int job = 0; job < jobs; job++) {
            String family = FAMILIES.get(random.nextInt(FAMILIES.size()));
            for (int step = 0; step < STEPS; step++) {
                int machine = random.nextInt(MACHINES);
                plant.task(Task.of(job + "." + step, 0).withRelease(job * ARRIVAL))
                        .job("j" + job, step)
                        .family(family)
                        .on("m" + machine, random.nextInt(10, 110))
                        .on("m" + (machine + 1) % MACHINES, random.nextInt(10, 110))
                        .uses("crew", random.nextInt(5) == 0 ? 1 : 0);
            }
        }
        return plant.build();
    }
}
