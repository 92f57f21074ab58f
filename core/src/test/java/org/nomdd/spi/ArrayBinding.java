package org.nomdd.spi;

import org.nomdd.model.Options;
import org.nomdd.model.Problem;
import org.nomdd.model.Range;
import org.nomdd.testkit.ArrayHost;
import org.nomdd.testkit.Binding;

/** A propagator on an {@link ArrayHost}. */
record ArrayBinding(ArrayHost host, NoOverlapPropagator<ArrayHost.Failure> propagator) implements Binding {
    static ArrayBinding of(Problem problem, Options options) {
        ArrayHost host = new ArrayHost(problem);
        return new ArrayBinding(host, builder(host, problem, options).build());
    }

    static NoOverlapPropagator.Builder<ArrayHost.Failure> builder(ArrayHost host, Problem problem, Options options) {
        NoOverlapPropagator.Builder<ArrayHost.Failure> builder =
                NoOverlapPropagator.on(host).options(options).precedences(problem.precedences());
        problem.setups().ifPresent(builder::setups);
        return builder;
    }

    @Override
    public boolean propagate() {
        try {
            propagator.propagate();
            return true;
        } catch (ArrayHost.Failure failure) {
            return false;
        }
    }

    @Override
    public void save() {
        host.save();
    }

    @Override
    public void restore() {
        host.restore();
    }

    @Override
    public boolean restrictStart(int task, long min, long max) {
        return restrict(task, new Range(min, max), end(task));
    }

    @Override
    public boolean restrictEnd(int task, long min, long max) {
        return restrict(task, start(task), new Range(min, max));
    }

    private boolean restrict(int task, Range start, Range end) {
        try {
            host.restrict(task, start.min(), start.max(), end.min(), end.max());
        } catch (ArrayHost.Failure failure) {
            return false;
        }
        return propagate();
    }

    @Override
    public boolean setPresent(int task, boolean present) {
        host.setPresence(task, present ? Presence.PRESENT : Presence.ABSENT);
        return propagate();
    }

    @Override
    public Presence presence(int task) {
        return host.presence(task);
    }

    @Override
    public Range start(int task) {
        return new Range(host.startMin(task), host.startMax(task));
    }

    @Override
    public Range end(int task) {
        return new Range(host.endMin(task), host.endMax(task));
    }
}
