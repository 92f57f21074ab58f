package org.nomdd.cli.cpsat;

import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;
import org.nomdd.cli.engine.Outcome;
import org.nomdd.model.Schedule;

/** The best schedule and the best bound so far, from the oracle or from any of CP-SAT's threads. */
final class Incumbent {
    private final ToLongFunction<Schedule> pricing;
    private final Consumer<Outcome> progress;
    private @Nullable Schedule best;
    private long cost;
    private OptionalLong bound = OptionalLong.empty();

    Incumbent(ToLongFunction<Schedule> pricing, Consumer<Outcome> progress) {
        this.pricing = pricing;
        this.progress = progress;
    }

    synchronized void offer(Schedule schedule) {
        long offered = pricing.applyAsLong(schedule);
        if (best == null || offered < cost) {
            best = schedule;
            cost = offered;
            progress.accept(outcome());
        }
    }

    synchronized void raise(long value) {
        if (bound.isEmpty() || value > bound.getAsLong()) {
            bound = OptionalLong.of(value);
            progress.accept(outcome());
        }
    }

    synchronized Outcome outcome() {
        return best == null ? Outcome.unknown(bound) : Outcome.feasible(best, cost, bound);
    }
}
