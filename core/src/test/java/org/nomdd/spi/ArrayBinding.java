package org.nomdd.spi;

import java.util.List;
import org.nomdd.model.Options;
import org.nomdd.model.Problem;
import org.nomdd.model.Range;
import org.nomdd.model.Task;
import org.nomdd.testkit.ArrayHost;
import org.nomdd.testkit.ExtendedBinding;
import org.nomdd.testkit.Extras;
import org.nomdd.testkit.Fact;

/** A propagator on an {@link ArrayHost}. */
record ArrayBinding(ExtendedHost host, NoOverlapPropagator<ArrayHost.Failure> propagator) implements ExtendedBinding {
    static ArrayBinding of(Problem problem, Options options, Extras extras) {
        return on(new ExtendedHost(problem, extras, () -> true), problem, options);
    }

    static ArrayBinding on(ExtendedHost host, Problem problem, Options options) {
        NoOverlapPropagator.Builder<ArrayHost.Failure> builder =
                NoOverlapPropagator.on(host).options(options).precedences(problem.precedences());
        problem.setups().ifPresent(builder::setups);
        builder.breaks(problem.breaks());
        for (int index = 0; index < host.size(); index++) {
            Task task = problem.tasks().get(index);
            if (task.isPausable()) {
                builder.pausable(index, task.duration(), task.maxDuration());
            }
        }
        host.extras.objective().ifPresent(objective -> builder.cost(objective, host));
        host.orders.forEach(builder::order);
        return new ArrayBinding(host, builder.build());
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

    @Override
    public Range cost() {
        return new Range(host.min(), host.max());
    }

    @Override
    public boolean limitCost(long max) {
        host.costMax.set(max);
        return propagate();
    }

    @Override
    public Range order(int index) {
        ExtendedHost.Order order = host.orders.get(index);
        return order.isFixed() ? new Range(order.value.get(), order.value.get()) : new Range(0, 1);
    }

    @Override
    public boolean setOrder(int index, boolean value) {
        host.orders.get(index).value.set(value ? 1 : 0);
        return propagate();
    }

    @Override
    public List<List<Fact>> nogoods() {
        return host.nogoods;
    }
}
