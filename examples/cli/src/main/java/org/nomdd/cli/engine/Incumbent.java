package org.nomdd.cli.engine;

import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;
import org.nomdd.model.Schedule;

/** An engine's best schedule and best bound so far. It reports each improvement, and any thread may call it. */
public final class Incumbent {
    private final ToLongFunction<Schedule> pricing;
    private final Consumer<Outcome> progress;
    private @Nullable Schedule best;
    private long cost;
    private OptionalLong bound = OptionalLong.empty();

    public Incumbent(ToLongFunction<Schedule> pricing, Consumer<Outcome> progress) {
        this.pricing = pricing;
        this.progress = progress;
    }

    public synchronized void offer(Schedule schedule) {
        long offered = pricing.applyAsLong(schedule);
        if (best == null || offered < cost) {
            best = schedule;
            cost = offered;
            progress.accept(outcome());
        }
    }

    public synchronized void raise(long value) {
        if (bound.isEmpty() || value > bound.getAsLong()) {
            bound = OptionalLong.of(value);
            progress.accept(outcome());
        }
    }

    public synchronized Outcome outcome() {
        return best == null ? Outcome.unknown(bound) : Outcome.feasible(best, cost, bound);
    }
}
