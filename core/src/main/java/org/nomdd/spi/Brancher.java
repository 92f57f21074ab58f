package org.nomdd.spi;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.nomdd.model.Placement;
import org.nomdd.spi.Branch.Kind;

/** The variable and value ordering of the cheapest-path search, for every host. */
record Brancher(
        Host<?> host,
        List<? extends OrderVariable<?>> orders,
        @Nullable CostVariable<?> cost) {
    Optional<Branch> next(Supplier<Optional<Placement>> suggestion) {
        return first(host.size(), task -> host.presence(task) == Presence.UNDECIDED, Kind.PRESENCE)
                .or(() -> suggestion.get().flatMap(placed -> place(placed.task(), placed.start(), placed.end())))
                .or(this::placeEarliest)
                .or(() -> first(orders.size(), index -> isOpen(orders.get(index)), Kind.ORDER))
                .or(this::leastCost);
    }

    /** The first open Boolean, true first. */
    private static Optional<Branch> first(int count, IntPredicate isOpen, Kind kind) {
        return IntStream.range(0, count)
                .filter(isOpen)
                .mapToObj(index -> new Branch(kind, index, 1))
                .findFirst();
    }

    private Optional<Branch> place(int task, long start, long end) {
        if (host.startMin(task) < host.startMax(task)) {
            return Optional.of(new Branch(Kind.START, task, start));
        }
        return host.endMin(task) < host.endMax(task) ? Optional.of(new Branch(Kind.END, task, end)) : Optional.empty();
    }

    private Optional<Branch> placeEarliest() {
        return IntStream.range(0, host.size())
                .filter(this::runs)
                .boxed()
                .flatMap(task -> place(task, host.startMin(task), host.endMin(task)).stream())
                .min(Comparator.comparingLong(branch -> host.startMin(branch.index())));
    }

    private Optional<Branch> leastCost() {
        return cost != null && cost.min() < cost.max()
                ? Optional.of(new Branch(Kind.COST, 0, cost.min()))
                : Optional.empty();
    }

    private boolean isOpen(OrderVariable<?> order) {
        return !order.isFixed() && runs(order.first()) && runs(order.second());
    }

    private boolean runs(int task) {
        return host.presence(task) == Presence.PRESENT;
    }
}
