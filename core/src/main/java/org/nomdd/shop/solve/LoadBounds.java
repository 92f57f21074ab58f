package org.nomdd.shop.solve;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.nomdd.machine.Times;
import org.nomdd.model.Range;
import org.nomdd.model.Shop;
import org.nomdd.work.Budget;

/**
 * The bounds that take linear time, and come first: each job alone, and the load of each machine, each group of
 * alternatives and each resource. It also refutes a task that fits nowhere, and pins that overload a resource.
 */
final class LoadBounds extends Worker {
    /** The groups of machines, times the operations, that are looked at. */
    private static final int MOST_PAIRS = 1 << 22;

    private final Routings routings;

    LoadBounds(Operations operations, Budget budget) {
        super(operations, budget);
        routings = operations.routings;
        boolean fits = IntStream.range(0, operations.size)
                .allMatch(op -> operations.optional[op]
                        || Arrays.stream(operations.modes[op]).anyMatch(mode -> mode.fits(routings.heads[op])));
        if (!fits || !operations.formulation.resources.overloadedByPins().isEmpty()) {
            sums = Times.NEVER;
            return;
        }
        long weight = operations.objective.makespanWeight();
        long makespan = weight == 0 ? 0 : greatest(routings.dues(op -> 0));
        long lateness = operations.hasDueDates() ? greatest(routings.dues(op -> operations.due[op])) : 0;
        maxima = Math.addExact(Math.multiplyExact(weight, makespan), operations.costOfLateness(lateness));
        sums = IntStream.range(0, operations.size)
                .mapToLong(op -> leastCost(operations, op))
                .reduce(leastCostOfJobs(operations), Math::addExact);
    }

    @Override
    void advance(Known known, long until) {
        finished = true;
    }

    /** What the operation's end or its absence costs at least. */
    static long leastCost(Operations operations, int op) {
        long least = operations.optional[op] ? operations.absenceCost[op] : Long.MAX_VALUE;
        long head = operations.routings.heads[op];
        for (Alternative mode : operations.modes[op]) {
            least = mode.fits(head) ? Math.min(least, mode.leastCost(mode.endFrom(head), mode.deadline)) : least;
        }
        return least;
    }

    /** A bound on the costs that are in no mode's. Those of starts are distances, and so at least 0. */
    static long leastCostOfJobs(Operations operations) {
        IntFunction<Range> ends = op -> new Range(
                operations.routings.earliestEnds[op],
                Arrays.stream(operations.modes[op])
                        .mapToLong(mode -> mode.deadline)
                        .max()
                        .orElseThrow());
        return operations.formulation.jobCosts.stream()
                .mapToLong(job -> job.least(op -> !operations.optional[op], ends))
                .reduce(0, Math::addExact);
    }

    /** A bound on the greatest {@code end - due}, which with all dues at 0 is one on the makespan. */
    private long greatest(long[] dues) {
        int[] due = IntStream.range(0, dues.length)
                .filter(op -> dues[op] < Times.LATEST)
                .toArray();
        int[] sure = Arrays.stream(due).filter(op -> !operations.optional[op]).toArray();
        LongSummaryStatistics alone = Arrays.stream(sure.length == 0 ? due : sure)
                .mapToLong(op -> routings.earliestEnds[op] - dues[op])
                .summaryStatistics();
        if (sure.length == 0) {
            return Math.min(0, alone.getMin());
        }
        Map<BitSet, List<Integer>> byMachines = Arrays.stream(sure)
                .boxed()
                .collect(Collectors.groupingBy(this::machinesOf, LinkedHashMap::new, Collectors.toList()));
        long greatest = alone.getMax();
        BitSet all = new BitSet();
        List<BitSet> groups = new ArrayList<>(List.of(all));
        for (Map.Entry<BitSet, List<Integer>> own : byMachines.entrySet()) {
            greatest = Math.max(greatest, load(own.getValue(), own.getKey().cardinality(), dues));
            if (own.getKey().cardinality() > 1) {
                all.or(own.getKey());
                groups.add(own.getKey());
            }
        }
        for (BitSet group : groups.subList(0, Math.min(groups.size(), 1 + MOST_PAIRS / sure.length))) {
            List<Integer> inside = byMachines.entrySet().stream()
                    .filter(own -> own.getKey().stream().allMatch(group::get))
                    .flatMap(own -> own.getValue().stream())
                    .toList();
            greatest = inside.isEmpty() ? greatest : Math.max(greatest, load(inside, group.cardinality(), dues));
        }
        for (Shop.Resource resource : operations.shop.resources()) {
            greatest = Math.max(greatest, energy(resource, dues));
        }
        return greatest;
    }

    private BitSet machinesOf(int op) {
        BitSet machines = new BitSet();
        Arrays.stream(operations.modes[op]).forEach(mode -> machines.set(mode.machine));
        return machines;
    }

    /**
     * Carlier's bound. Some best schedule on m like machines uses all of them, and on each the first head, the work and
     * the last tail add up to no more than the result: {@code m * result >= m least heads + work + m least tails}.
     */
    private long load(List<Integer> ops, int machines, long[] dues) {
        int used = Math.min(machines, ops.size());
        BigInteger sum = Stream.of(
                        ops.stream()
                                .mapToLong(op -> routings.heads[op])
                                .sorted()
                                .limit(used),
                        LongStream.of(ops.stream()
                                .mapToLong(operations::leastDuration)
                                .sum()),
                        ops.stream().mapToLong(op -> -dues[op]).sorted().limit(used))
                .flatMap(part -> part.mapToObj(BigInteger::valueOf))
                .reduce(BigInteger.ZERO, BigInteger::add);
        return ceiling(sum, used);
    }

    /** {@code capacity * (result - least head - least tail) >= the sum of amount * duration}. */
    private long energy(Shop.Resource resource, long[] dues) {
        List<Shop.Use> uses = resource.uses().stream()
                .filter(use -> !operations.optional[use.task()] && dues[use.task()] < Times.LATEST)
                .toList();
        if (uses.isEmpty()) {
            return Times.EARLIEST;
        }
        BigInteger energy = uses.stream()
                .map(use -> BigInteger.valueOf(use.amount())
                        .multiply(BigInteger.valueOf(operations.leastDuration(use.task()))))
                .reduce(BigInteger.ZERO, BigInteger::add);
        return uses.stream().mapToLong(use -> routings.heads[use.task()]).min().orElseThrow()
                + ceiling(energy, resource.capacity())
                - uses.stream().mapToLong(use -> dues[use.task()]).max().orElseThrow();
    }

    private static long ceiling(BigInteger dividend, long divisor) {
        return new BigDecimal(dividend)
                .divide(BigDecimal.valueOf(divisor), RoundingMode.CEILING)
                .longValueExact();
    }
}
