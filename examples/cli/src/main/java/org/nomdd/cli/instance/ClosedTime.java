package org.nomdd.cli.instance;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nomdd.model.Breaks;
import org.nomdd.model.Lag;
import org.nomdd.model.Placement;
import org.nomdd.model.Schedule;
import org.nomdd.model.Shop;
import org.nomdd.model.ShopBuilder;
import org.nomdd.model.Task;

/**
 * When resources cannot be used. A {@link Shop} has no such notion, so a solver is given a pinned task for each closed
 * stretch, which needs no machine and holds the whole capacity. Those tasks come after the shop's own.
 *
 * @param byResource by the resource's name
 */
public record ClosedTime(Map<String, Breaks> byResource) {
    static final ClosedTime NONE = new ClosedTime(Map.of());

    /** Drops the resources that are never closed. */
    public ClosedTime {
        byResource = byResource.entrySet().stream()
                .filter(resource -> resource.getValue().size() > 0)
                .collect(Collectors.toUnmodifiableMap(Map.Entry::getKey, Map.Entry::getValue));
    }

    ClosedTime plus(Map<String, Breaks> more) {
        Map<String, Breaks> all = new HashMap<>(byResource);
        more.forEach((resource, breaks) -> all.merge(resource, breaks, Breaks::plus));
        return new ClosedTime(all);
    }

    Breaks of(Shop.Resource resource) {
        return byResource.getOrDefault(resource.name(), Breaks.none());
    }

    /** Whether the resource is closed at some time at which this task would hold it. */
    public boolean isClosed(Shop.Resource resource, Placement at) {
        return at.start() < at.end()
                && of(resource).within(at.start(), at.end()).size() > 0;
    }

    List<String> violations(Shop shop, Schedule schedule) {
        return shop.resources().stream()
                .flatMap(resource -> resource.uses().stream()
                        .flatMap(use -> schedule.placement(use.task()).stream())
                        .filter(at -> isClosed(resource, at))
                        .map(at -> "task " + shop.tasks().get(at.task()).name() + " uses " + resource.name()
                                + " outside its working time"))
                .toList();
    }

    /** The shop with a task for each closed stretch. Its own tasks and modes keep their indices. */
    Shop addTo(Shop shop) {
        ShopBuilder more = Shop.builder();
        List<ShopBuilder.TaskBuilder> tasks = copyTasks(shop, more);
        long first = shop.tasks().stream().mapToLong(Task::release).min().orElse(0);
        for (Shop.Resource resource : shop.resources()) {
            more.resource(resource.name(), resource.capacity());
            resource.uses().forEach(use -> tasks.get(use.task()).uses(resource.name(), use.amount()));
            Breaks closed = of(resource).within(first, Task.TIME_LIMIT);
            for (int k = 0; k < closed.size(); k++) {
                long length = closed.end(k) - closed.start(k);
                // No file can hold a name with a zero character.
                more.task(Task.of(resource.name() + "\0" + k, length).withWindow(closed.start(k), closed.end(k)))
                        .withoutMachine(length)
                        .uses(resource.name(), resource.capacity())
                        .pinned(closed.start(k));
            }
        }
        return more.build();
    }

    /** Copies all of a table's shop but its resources. */
    private static List<ShopBuilder.TaskBuilder> copyTasks(Shop shop, ShopBuilder copy) {
        for (Shop.Machine machine : shop.machines()) {
            ShopBuilder.MachineBuilder same = copy.machine(machine.name()).breaks(machine.breaks());
            machine.setups()
                    .ifPresent(setups -> same.setups(
                            machine.modes().stream()
                                    .map(mode -> mode.work().name())
                                    .toList(),
                            setups));
        }
        List<ShopBuilder.TaskBuilder> tasks =
                shop.tasks().stream().map(copy::task).toList();
        for (int index = 0; index < tasks.size(); index++) {
            ShopBuilder.TaskBuilder task = tasks.get(index);
            shop.modes(index)
                    .forEach(mode -> shop.machineName(mode)
                            .ifPresentOrElse(
                                    machine -> task.on(machine, mode.work()),
                                    () -> task.withoutMachine(mode.work().duration())));
            shop.pin(index).ifPresent(task::pinned);
        }
        shop.jobs().forEach(job -> job.tasks().forEach(task -> tasks.get(task).job(job.name())));
        // A table has no greatest lags.
        for (Lag lag : shop.lags()) {
            String before = shop.tasks().get(lag.before()).name();
            String after = shop.tasks().get(lag.after()).name();
            if (lag.min() == 0) {
                copy.precedence(before, after);
            } else {
                copy.lag(before, after, lag.min());
            }
        }
        return tasks;
    }

    /** A schedule of the first {@code own} tasks, with the other tasks of {@code whole} at their pins. */
    static Schedule extend(Schedule schedule, int own, Shop whole) {
        Stream<Placement> added = IntStream.range(own, whole.tasks().size())
                .mapToObj(task -> new Placement(
                        task,
                        whole.tasks().get(task).release(),
                        whole.tasks().get(task).deadline().orElseThrow()));
        return Schedule.of(
                Stream.concat(schedule.sequence().stream(), added).toList(),
                task -> task < own ? schedule.mode(task) : 0);
    }
}
