package org.nomdd.cli.replay;

import java.util.List;
import java.util.OptionalLong;
import java.util.function.BooleanSupplier;
import org.nomdd.model.TooWideException;

/** Records the baseline's search on each instance that it is given, and replays it under a list of models. */
public final class Replay {
    private static final long WARM_UP_NODES = 3_000;

    private final ReplaySolver solver;
    private final Limits limits;
    private final List<Variant> variants;
    private final BooleanSupplier cancelled;
    private boolean warm;

    /** What a replay reports as it goes. */
    public interface Listener {
        /** A model has finished. */
        void finished(Row row);

        /** A step begins: warming up, recording, or a model's replay. */
        default void began(String step) {}

        /** A model's diagram is over the size limit, so it has no row. */
        default void refused(Variant variant, TooWideException why) {}
    }

    /** Once {@code cancelled} holds, the next node throws a {@link java.util.concurrent.CancellationException}. */
    public Replay(ReplaySolver solver, Limits limits, List<Variant> variants, BooleanSupplier cancelled) {
        this.solver = solver;
        this.limits = limits;
        this.variants = List.copyOf(variants);
        this.cancelled = cancelled;
    }

    /** Compares the models on one instance. */
    public void run(String instance, Jobs jobs, Listener listener) {
        if (!warm) {
            // Without this, the first instance would be timed in the interpreter.
            listener.began("warming up");
            compare(instance, jobs, new Limits(Math.min(limits.nodes(), WARM_UP_NODES), limits.seconds()), row -> {});
            warm = true;
        }
        compare(instance, jobs, limits, listener);
    }

    private void compare(String instance, Jobs jobs, Limits until, Listener listener) {
        listener.began("recording");
        SearchTree tree = Recorder.record(solver.model(jobs, Variant.BASELINE), jobs.size(), until, cancelled);
        for (Variant variant : variants) {
            listener.began("replaying " + tree.recorded().nodes() + " nodes under " + variant);
            try {
                Outcome outcome = tree.replay(solver.model(jobs, variant), cancelled);
                if (!tree.isKeptBy(outcome)) {
                    throw new IllegalStateException(variant + " lost a recorded solution of " + instance);
                }
                listener.finished(new Row(
                        instance,
                        jobs.size(),
                        solver.name(),
                        variant,
                        tree.isComplete(),
                        outcome,
                        bestCost(jobs, outcome)));
            } catch (TooWideException why) {
                listener.refused(variant, why);
            }
        }
    }

    private static OptionalLong bestCost(Jobs jobs, Outcome outcome) {
        return outcome.solutions().stream()
                .mapToLong(solution -> solution.cost() + jobs.costOffset())
                .min();
    }
}
