package org.nomdd.benchmarks;

import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CumulativeConstraint;
import com.google.ortools.sat.IntervalVar;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.nomdd.model.Shop;

/** Kinds of CP-SAT model, four of each, on which the oracle must do no harm. Most are not what it is good at. */
enum ModelKind {
    CIRCUIT("40 jobs with a setup circuit"),
    HOLES("40 jobs with nights as holes"),
    UNRELATED("40 jobs on three unrelated machines"),
    LATE_JOBS("80 jobs, fewest late"),
    FLEXIBLE("Flexible job shops"),
    JOB_SHOP("Job shops"),
    LAGS("Job shops with time lags"),
    OPEN_SHOP("Open shops"),
    CREW("Three machines with a shared crew"),
    TINY("Thousands of tiny no-overlaps");

    static final int MODELS = 4;

    private final String label;

    ModelKind(String label) {
        this.label = label;
    }

    CpModel model(int index, Path data) {
        SplittableRandom random = new SplittableRandom(index);
        return switch (this) {
            case CIRCUIT -> IdiomModel.byHand(Idiom.CIRCUIT, 40, index);
            case HOLES -> IdiomModel.byHand(Idiom.HOLES, 40, index);
            case UNRELATED -> unrelated(random, index % 2 == 0);
            case LATE_JOBS -> lateJobs(random, index % 2 == 0);
            case FLEXIBLE ->
                shop(
                        Family.FLEXIBLE,
                        data,
                        List.of("mk01", "mk04", "mk07", "mk10").get(index),
                        -1);
            case JOB_SHOP ->
                shop(
                        Family.JOBSHOP,
                        data,
                        List.of("la16", "ft10", "la36", "ta01").get(index),
                        -1);
            case LAGS ->
                shop(
                        Family.JOBSHOP,
                        data,
                        List.of("la01", "la17", "la06", "la21").get(index),
                        25L * index);
            case OPEN_SHOP -> openShop(random, 6 + 3 * index);
            case CREW -> crew(random, 4 + 4 * index);
            case TINY ->
                index % 2 == 0 ? tinyMachines(random, 1000 * (index + 1)) : conflicts(random, 60 * (index + 1));
        };
    }

    /** A public shop for its makespan. Unless the longest wait is negative, no job waits longer between operations. */
    private static CpModel shop(Family family, Path data, String name, long longestWait) {
        Shop shop = family.instances(data, "(.*/)?" + name + "(\\.\\w+)?")
                .get(0)
                .read()
                .shop();
        HandModel hand = new HandModel(shop.machines().stream()
                .flatMap(machine -> machine.modes().stream())
                .mapToLong(mode -> mode.work().duration())
                .sum());
        List<IntervalVar> tasks = new ArrayList<>();
        for (int task = 0; task < shop.tasks().size(); task++) {
            Map<Integer, Long> durations = new TreeMap<>();
            shop.modes(task)
                    .forEach(mode -> durations.put(mode.machine(), mode.work().duration()));
            tasks.add(hand.choice(durations));
        }
        long most = longestWait < 0 ? Long.MAX_VALUE : longestWait;
        shop.lags().forEach(lag -> hand.lag(tasks.get(lag.before()), tasks.get(lag.after()), lag.min(), most));
        return hand.withLeastMakespan();
    }

    /** A good modeller also says that no machine's load is above the makespan. */
    private static CpModel unrelated(SplittableRandom random, boolean withLoads) {
        HandModel hand = new HandModel(4000);
        for (int job = 0; job < 40; job++) {
            Map<Integer, Long> durations = new TreeMap<>();
            IntStream.range(0, 3).forEach(machine -> durations.put(machine, random.nextLong(10, 100)));
            hand.choice(durations);
        }
        return withLoads ? hand.withLeastMakespanAndLoads() : hand.withLeastMakespan();
    }

    /** A late job is either left out or marked by a Boolean. */
    private static CpModel lateJobs(SplittableRandom random, boolean leavesOut) {
        HandModel hand = new HandModel(8000);
        for (int job = 0; job < 80; job++) {
            long duration = random.nextLong(1, 100);
            long due = random.nextLong(800, 3200);
            if (leavesOut) {
                hand.chargeUnlessDone(duration, due, 0);
            } else {
                hand.chargeIfLate(hand.task(0, duration, 0), due);
            }
        }
        return hand.withLeastCharges();
    }

    /** Each task holds its machine and its job. */
    private static CpModel openShop(SplittableRandom random, int size) {
        HandModel hand = new HandModel(100L * size * size);
        for (int task = 0; task < size * size; task++) {
            hand.task(0, random.nextLong(1, 100), task % size, size + task / size);
        }
        return hand.withLeastMakespan();
    }

    /** Weighted tardiness, where the crew forbids each machine's own best schedule. */
    private static CpModel crew(SplittableRandom random, int jobsOnEach) {
        HandModel hand = new HandModel(90L * jobsOnEach);
        CumulativeConstraint crew = hand.model.addCumulative(4);
        for (int job = 0; job < 3 * jobsOnEach; job++) {
            IntervalVar task = hand.task(0, random.nextLong(5, 30), job % 3);
            crew.addDemand(task, random.nextLong(1, 4));
            hand.chargeTardiness(task, random.nextLong(10, 20L * jobsOnEach), random.nextLong(1, 6));
        }
        return hand.withLeastCharges();
    }

    private static CpModel tinyMachines(SplittableRandom random, int machines) {
        HandModel hand = new HandModel(100);
        for (int job = 0; job < 3 * machines; job++) {
            IntervalVar task = hand.task(random.nextLong(10), random.nextLong(1, 20), job / 3);
            hand.chargeTardiness(task, random.nextLong(10, 30), random.nextLong(1, 6));
        }
        return hand.withLeastCharges();
    }

    /** A timetable, with a no-overlap for each pair of tasks that conflict. */
    private static CpModel conflicts(SplittableRandom random, int size) {
        HandModel hand = new HandModel(10L * size);
        List<IntervalVar> tasks = IntStream.range(0, size)
                .mapToObj(task -> hand.task(0, random.nextLong(1, 10)))
                .toList();
        for (int pair = 0; pair < 17 * size; pair++) {
            int first = random.nextInt(size);
            hand.model.addNoOverlap(List.of(tasks.get(first), tasks.get((first + random.nextInt(1, size)) % size)));
        }
        return hand.withLeastMakespan();
    }

    @Override
    public String toString() {
        return label;
    }
}
