package org.nomdd.spi;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.nomdd.model.Precedence;
import org.nomdd.model.Problem;
import org.nomdd.testkit.ArrayHost;
import org.nomdd.testkit.Extras;
import org.nomdd.testkit.Fact;
import org.nomdd.testkit.Fact.Kind;

/** A host with a cost variable and order variables, which can keep every explanation as a nogood. */
class ExtendedHost extends ArrayHost implements CostVariable<ArrayHost.Failure> {
    private static final long OPEN = -1;

    final Extras extras;
    final List<Order> orders;
    final List<List<Fact>> nogoods = new ArrayList<>();
    final Cell costMin = newCell(Extras.COSTS.min());
    final Cell costMax = newCell(Extras.COSTS.max());

    private final BooleanSupplier obeys;

    /** A host that asks {@code obeys} before each reduction whether to carry it out. */
    ExtendedHost(Problem problem, Extras extras, BooleanSupplier obeys) {
        super(problem);
        this.extras = extras;
        this.obeys = obeys;
        orders = extras.orders().stream().map(Order::new).toList();
    }

    final class Order implements OrderVariable<Failure> {
        final Cell value = newCell(OPEN);
        private final Precedence pair;

        private Order(Precedence pair) {
            this.pair = pair;
        }

        @Override
        public int first() {
            return pair.before();
        }

        @Override
        public int second() {
            return pair.after();
        }

        @Override
        public boolean isFixed() {
            return value.get() != OPEN;
        }

        @Override
        public boolean value() {
            return value.get() == 1;
        }

        @Override
        public void fix(boolean forward, Explanation why) {
            if (accept(why, has(!forward))) {
                value.set(forward ? 1 : 0);
            }
        }

        private Fact has(boolean forward) {
            return Fact.is(Kind.ORDER, orders.indexOf(this), forward);
        }
    }

    /** Notes that the premises rule out these facts, and says whether to carry out the reduction. */
    private boolean accept(Explanation why, Fact... denied) {
        if (extras.explained()) {
            List<Fact> nogood = premises(why);
            nogood.addAll(List.of(denied));
            nogoods.add(nogood);
        }
        return obeys.getAsBoolean();
    }

    private List<Fact> premises(Explanation why) {
        List<Fact> premises = new ArrayList<>();
        int[] tasks = why.tasks();
        for (int task : tasks) {
            if (presence(task) != Presence.UNDECIDED) {
                premises.add(Fact.is(Kind.PRESENCE, task, presence(task) == Presence.PRESENT));
            }
            if (presence(task) != Presence.ABSENT) {
                premises.add(new Fact(Kind.START, task, startMin(task), startMax(task)));
                premises.add(new Fact(Kind.END, task, endMin(task), endMax(task)));
            }
        }
        for (Order order : orders) {
            if (order.isFixed()
                    && Arrays.binarySearch(tasks, order.first()) >= 0
                    && Arrays.binarySearch(tasks, order.second()) >= 0) {
                premises.add(order.has(order.value()));
            }
        }
        if (why.usesCost()) {
            premises.add(Fact.atMost(Kind.COST, 0, max()));
        }
        return premises;
    }

    private static Fact runs(int task) {
        return Fact.is(Kind.PRESENCE, task, true);
    }

    @Override
    public void setStartMin(int task, long value, Explanation why) throws Failure {
        if (accept(why, runs(task), Fact.atMost(Kind.START, task, value - 1))) {
            super.setStartMin(task, value, why);
        }
    }

    @Override
    public void setStartMax(int task, long value, Explanation why) throws Failure {
        if (accept(why, runs(task), Fact.atLeast(Kind.START, task, value + 1))) {
            super.setStartMax(task, value, why);
        }
    }

    @Override
    public void setEndMin(int task, long value, Explanation why) throws Failure {
        if (accept(why, runs(task), Fact.atMost(Kind.END, task, value - 1))) {
            super.setEndMin(task, value, why);
        }
    }

    @Override
    public void setEndMax(int task, long value, Explanation why) throws Failure {
        if (accept(why, runs(task), Fact.atLeast(Kind.END, task, value + 1))) {
            super.setEndMax(task, value, why);
        }
    }

    /** It has no holes. When it ignores the call, it even claims to have removed something. */
    @Override
    public boolean removeStarts(int task, long min, long max, Explanation why) {
        return !accept(why, runs(task), new Fact(Kind.START, task, min, max));
    }

    @Override
    public void setAbsent(int task, Explanation why) {
        if (accept(why, runs(task))) {
            super.setAbsent(task, why);
        }
    }

    @Override
    public void setPresent(int task, Explanation why) {
        if (accept(why, Fact.is(Kind.PRESENCE, task, false))) {
            super.setPresent(task, why);
        }
    }

    @Override
    public void fail(Explanation why) throws Failure {
        accept(why);
        super.fail(why);
    }

    @Override
    public long min() {
        return costMin.get();
    }

    @Override
    public long max() {
        return costMax.get();
    }

    @Override
    public void setMin(long value, Explanation why) {
        if (accept(why, Fact.atMost(Kind.COST, 0, value - 1))) {
            costMin.set(value);
        }
    }
}
