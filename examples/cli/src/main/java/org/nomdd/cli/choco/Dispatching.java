package org.nomdd.cli.choco;

import java.util.Arrays;
import java.util.List;
import org.nomdd.cli.instance.Shop;

/** A quick schedule of a shop, whose makespan is a far tighter horizon than the sum of all durations. */
final class Dispatching {
    private Dispatching() {}

    /** Always starts the operation that can start first, and among those the one whose job has most work left. */
    static long makespan(Shop shop) {
        int[] machineOf = new int[shop.tasks().size()];
        for (int machine = 0; machine < shop.machines().size(); machine++) {
            for (int task : shop.machines().get(machine)) {
                machineOf[task] = machine;
            }
        }
        List<List<Integer>> jobs = shop.jobs();
        long[] workLeft = jobs.stream()
                .mapToLong(job -> job.stream()
                        .mapToLong(task -> shop.tasks().get(task).duration())
                        .reduce(0, Math::addExact))
                .toArray();
        int[] step = new int[jobs.size()];
        long[] jobFree = new long[jobs.size()];
        long[] machineFree = new long[shop.machines().size()];
        for (int placed = 0; placed < machineOf.length; placed++) {
            int chosen = -1;
            long earliest = Long.MAX_VALUE;
            for (int job = 0; job < jobs.size(); job++) {
                if (step[job] < jobs.get(job).size()) {
                    long start = Math.max(
                            jobFree[job], machineFree[machineOf[jobs.get(job).get(step[job])]]);
                    if (chosen < 0 || start < earliest || (start == earliest && workLeft[job] > workLeft[chosen])) {
                        chosen = job;
                        earliest = start;
                    }
                }
            }
            int task = jobs.get(chosen).get(step[chosen]++);
            long duration = shop.tasks().get(task).duration();
            workLeft[chosen] -= duration;
            jobFree[chosen] = Math.addExact(earliest, duration);
            machineFree[machineOf[task]] = jobFree[chosen];
        }
        return Arrays.stream(jobFree).max().orElse(0);
    }
}
