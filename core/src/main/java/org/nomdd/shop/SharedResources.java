package org.nomdd.shop;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalLong;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.ToLongFunction;
import org.nomdd.machine.Times;
import org.nomdd.model.Problem;
import org.nomdd.model.Shop;
import org.nomdd.model.Task;

/** A shop's resources, as No-Overlap constraints where those can say it, and as cumulatives where they cannot. */
public final class SharedResources {
    /**
     * Tasks of positive length of which no two overlap, since each takes more than half of a resource.
     *
     * @param name the resource's
     * @param tasks their indices in the shop
     * @param problem the same tasks in turn, whatever their modes, and with their pauses as part of their durations
     */
    public record Clique(String name, List<Integer> tasks, Problem problem) {}

    public final List<Clique> cliques = new ArrayList<>();

    /** The resources that their cliques do not keep within their capacities. */
    public final List<Shop.Resource> cumulatives = new ArrayList<>();

    private final Formulation formulation;

    SharedResources(Formulation formulation) {
        this.formulation = formulation;
        List<Task> tasks = formulation.shop.tasks();
        for (Shop.Resource resource : formulation.shop.resources()) {
            List<Shop.Use> uses = resource.uses().stream()
                    .filter(use -> tasks.get(use.task()).maxDuration() > 0)
                    .toList();
            List<Integer> large = uses.stream()
                    .filter(use -> 2 * use.amount() > resource.capacity()
                            && tasks.get(use.task()).duration() > 0)
                    .map(Shop.Use::task)
                    .toList();
            if (large.size() > 1) {
                cliques.add(new Clique(
                        resource.name(),
                        large,
                        Problem.of(large.stream().map(this::span).toList())));
            }
            long demand = uses.stream().mapToLong(Shop.Use::amount).reduce(0, (a, b) -> Math.min(a + b, Times.LATEST));
            if (large.size() < uses.size() && demand > resource.capacity()) {
                cumulatives.add(resource);
            }
        }
    }

    private Task span(int index) {
        Task task = formulation.shop.tasks().get(index);
        Task span = task.isPausable() ? task.withPausable(false).withMaxDuration(Task.TIME_LIMIT) : task;
        OptionalLong pin = formulation.shop.pin(index);
        return pin.isEmpty()
                ? span
                : span.withWindow(
                        Math.max(task.release(), pin.getAsLong()),
                        formulation.shop.modes(index).stream()
                                .mapToLong(mode ->
                                        formulation.work(mode).deadline().orElseThrow())
                                .max()
                                .orElseThrow());
    }

    /** Mandatory pinned tasks that overload a resource at some time, in increasing order; empty if there are none. */
    public List<Integer> overloadedByPins() {
        Shop shop = formulation.shop;
        for (Shop.Resource resource : shop.resources()) {
            ToLongFunction<Shop.Use> start = use -> shop.pin(use.task()).orElseThrow();
            ToLongFunction<Shop.Use> end =
                    use -> start.applyAsLong(use) + shop.tasks().get(use.task()).duration();
            List<Shop.Use> pinned = resource.uses().stream()
                    .filter(use -> shop.pin(use.task()).isPresent()
                            && !shop.tasks().get(use.task()).isOptional())
                    .sorted(Comparator.comparingLong(start))
                    .toList();
            Queue<Shop.Use> running = new PriorityQueue<>(Comparator.comparingLong(end));
            long load = 0;
            for (Shop.Use next : pinned) {
                running.add(next);
                load += next.amount();
                while (!running.isEmpty() && end.applyAsLong(running.element()) <= start.applyAsLong(next)) {
                    load -= running.remove().amount();
                }
                if (load > resource.capacity()) {
                    return running.stream().map(Shop.Use::task).sorted().toList();
                }
            }
        }
        return List.of();
    }
}
