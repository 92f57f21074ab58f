package org.nomdd.cli.choco;

import java.util.ArrayList;
import java.util.List;
import org.nomdd.cli.instance.Layout;
import org.nomdd.cli.instance.Shop;
import org.nomdd.model.Placement;
import org.nomdd.model.Schedule;

/** A quick schedule of a job shop: a tight horizon, and an answer where time runs out before the search has one. */
final class Dispatching {
    private Dispatching() {}

    /** Always starts the operation that can start first, and among those the one whose job has most work left. */
    static Schedule schedule(Shop shop) {
        int[] machineOf =
                shop.layout().modes().stream().mapToInt(Layout.Mode::machine).toArray();
        List<List<Integer>> jobs = shop.jobs();
        long[] durations = shop.tasks().stream()
                .mapToLong(task -> Ints.checked(task.duration(), "task " + task.name() + ": duration"))
                .toArray();
        long[] workLeft = jobs.stream()
                .mapToLong(
                        job -> job.stream().mapToLong(task -> durations[task]).sum())
                .toArray();
        int[] step = new int[jobs.size()];
        long[] jobFree = new long[jobs.size()];
        long[] machineFree = new long[shop.layout().machines().size()];
        List<Placement> placements = new ArrayList<>();
        while (placements.size() < durations.length) {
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
            workLeft[chosen] -= durations[task];
            jobFree[chosen] = earliest + durations[task];
            machineFree[machineOf[task]] = jobFree[chosen];
            placements.add(new Placement(task, earliest, jobFree[chosen]));
        }
        return Schedule.of(placements);
    }
}
