package org.nomdd.cli.engine;

import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.function.ToLongFunction;
import org.nomdd.model.Schedule;

/** An engine's best schedule and best bound so far. It reports each improvement, and any thread may call it. */
public final class Incumbent {
    private final ToLongFunction<Schedule> pricing;
    private final Consumer<Outcome> progress;
    private Outcome best = Outcome.unknown(OptionalLong.empty());

    public Incumbent(ToLongFunction<Schedule> pricing, Consumer<Outcome> progress) {
        this.pricing = pricing;
        this.progress = progress;
    }

    public void offer(Schedule schedule) {
        learn(Outcome.feasible(schedule, pricing.applyAsLong(schedule), OptionalLong.empty()));
    }

    public void raise(long bound) {
        learn(Outcome.unknown(OptionalLong.of(bound)));
    }

    synchronized void learn(Outcome news) {
        Outcome known = best;
        best = known.or(news);
        if (!best.equals(known)) {
            progress.accept(best);
        }
    }

    public synchronized Outcome outcome() {
        return best;
    }
}
