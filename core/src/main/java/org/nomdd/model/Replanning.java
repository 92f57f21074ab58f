package org.nomdd.model;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What {@link Shop} does with an earlier plan. */
final class Replanning {
    private Replanning() {}

    static Schedule carryOver(Shop earlier, Schedule schedule, Shop later) {
        List<Placement> kept = new ArrayList<>();
        int[] chosen = new int[later.tasks().size()];
        for (Placement at : schedule.sequence()) {
            Integer task = later.indices.get(earlier.tasks().get(at.task()).name());
            if (task != null) {
                Mode old = earlier.mode(schedule, at.task()).orElseThrow();
                chosen[task] = later.modes(task).stream()
                        .filter(mode -> later.machineName(mode).equals(earlier.machineName(old)))
                        .min(Comparator.comparing(mode -> mode.index() != old.index()))
                        .map(Mode::index)
                        .orElse(0);
                kept.add(new Placement(task, at.start(), at.end()));
            }
        }
        return Schedule.of(kept, task -> chosen[task]);
    }

    static Shop continuing(Shop shop, Schedule plan, long now) {
        Checks.time(now, () -> "now");
        List<Task> tasks = new ArrayList<>(shop.tasks());
        List<List<Mode>> modes = new ArrayList<>();
        Map<Integer, Long> pins = new HashMap<>();
        for (int task = 0; task < tasks.size(); task++) {
            long start = plan.placement(task).map(Placement::start).orElse(now);
            List<Mode> own = shop.modes(task);
            if (start < now) {
                Mode kept = shop.mode(plan, task).orElseThrow();
                pins.put(task, start);
                tasks.set(task, tasks.get(task).withOptional(false));
                // The other modes keep their indices, and get a window into which nothing fits.
                modes.add(own.stream()
                        .map(mode -> mode.index() == kept.index()
                                ? mode.optional(own.size() > 1)
                                : mode.with(work -> work.withWindow(start, start - 1)))
                        .toList());
            } else {
                int index = task;
                shop.pin(task).ifPresent(pin -> pins.put(index, pin));
                modes.add(own.stream()
                        .map(mode -> mode.with(work -> work.withRelease(Math.max(now, work.release()))))
                        .toList());
            }
        }
        return new Shop(shop, tasks, modes, pins, breaks -> breaks);
    }
}
