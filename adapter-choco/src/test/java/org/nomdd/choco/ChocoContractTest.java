package org.nomdd.choco;

import java.util.List;
import java.util.Optional;
import org.chocosolver.sat.Reason;
import org.chocosolver.solver.Cause;
import org.chocosolver.solver.Solver;
import org.chocosolver.solver.exception.ContradictionException;
import org.chocosolver.solver.variables.BoolVar;
import org.chocosolver.solver.variables.IntVar;
import org.chocosolver.solver.variables.OptionalTask;
import org.nomdd.choco.Encoding.Shape;
import org.nomdd.model.Options;
import org.nomdd.model.Problem;
import org.nomdd.model.Range;
import org.nomdd.spi.Presence;
import org.nomdd.testkit.Binding;
import org.nomdd.testkit.ExtendedBinding;
import org.nomdd.testkit.Extras;
import org.nomdd.testkit.Fact;
import org.nomdd.testkit.Fact.Kind;
import org.nomdd.testkit.HostContract;

class ChocoContractTest extends HostContract {
    @Override
    protected Binding bind(Problem problem, Options options) {
        return bindWithExtras(problem, options, Extras.NONE);
    }

    @Override
    protected ExtendedBinding bindWithExtras(Problem problem, Options options, Extras extras) {
        return new ChocoBinding(problem, options, extras);
    }

    @Override
    protected boolean takesBreaks() {
        return true;
    }

    @Override
    protected int cases() {
        return Mode.SEEDS;
    }

    private static final class ChocoBinding implements ExtendedBinding {
        private final Encoding encoding;
        private final Solver solver;
        private final IntVar cost;
        private final BoolVar[] orders;
        private final Optional<Nogoods> nogoods;

        /** Under learning the variables are enumerated, so that all their literals exist from the start. */
        ChocoBinding(Problem problem, Options options, Extras extras) {
            boolean learning = extras.explained();
            encoding = new Encoding(problem, learning, learning ? Shape.ENUMERATED : Shape.BOUNDED);
            solver = encoding.model.getSolver();
            cost = extras.objective().isEmpty()
                    ? encoding.model.intVar(0)
                    : encoding.model.intVar((int) Extras.COSTS.min(), (int) Extras.COSTS.max(), !learning);
            orders = encoding.model.boolVarArray(extras.orders().size());
            NoOverlap.Builder builder = encoding.builder().options(options);
            extras.objective().ifPresent(objective -> builder.cost(objective, cost));
            for (int k = 0; k < orders.length; k++) {
                builder.order(
                        extras.orders().get(k).before(), extras.orders().get(k).after(), orders[k]);
            }
            builder.build().post();
            nogoods = learning ? Optional.of(named(new Nogoods(solver.getSat()))) : Optional.empty();
        }

        private Nogoods named(Nogoods literals) {
            for (int task = 0; task < encoding.tasks.length; task++) {
                TaskVariables variables = TaskVariables.of(encoding.tasks[task]);
                literals.name(variables.start(), Kind.START, task);
                literals.name(variables.duration(), Kind.DURATION, task);
                literals.name(variables.end(), Kind.END, task);
                literals.name(variables.performed(), Kind.PRESENCE, task);
            }
            for (int k = 0; k < orders.length; k++) {
                literals.name(orders[k], Kind.ORDER, k);
            }
            literals.name(cost, Kind.COST, 0);
            return literals;
        }

        @Override
        public boolean propagate() {
            int mark = nogoods.map(Nogoods::mark).orElse(0);
            boolean consistent = reachesFixpoint();
            nogoods.ifPresent(literals -> literals.readSince(mark, !consistent));
            return consistent;
        }

        private boolean reachesFixpoint() {
            try {
                solver.propagate();
                return true;
            } catch (ContradictionException failure) {
                return false;
            }
        }

        @Override
        public void save() {
            solver.pushTrail();
        }

        @Override
        public void restore() {
            solver.cancelTrail();
        }

        @Override
        public boolean restrictStart(int task, long min, long max) {
            return restrict(encoding.tasks[task].getStart(), min, max);
        }

        @Override
        public boolean restrictEnd(int task, long min, long max) {
            return restrict(encoding.tasks[task].getEnd(), min, max);
        }

        @Override
        public boolean setPresent(int task, boolean present) {
            int value = present ? 1 : 0;
            return restrict(((OptionalTask) encoding.tasks[task]).getPerformed(), value, value);
        }

        private boolean restrict(IntVar variable, long min, long max) {
            try {
                variable.updateLowerBound((int) min, Cause.Null, Reason.undef());
                variable.updateUpperBound((int) max, Cause.Null, Reason.undef());
            } catch (ContradictionException failure) {
                throw new AssertionError("a decision must meet the domain", failure);
            }
            return propagate();
        }

        @Override
        public Presence presence(int task) {
            if (encoding.tasks[task].mustBePerformed()) {
                return Presence.PRESENT;
            }
            return encoding.tasks[task].mayBePerformed() ? Presence.UNDECIDED : Presence.ABSENT;
        }

        @Override
        public Range start(int task) {
            return new Range(encoding.tasks[task].getEst(), encoding.tasks[task].getLst());
        }

        @Override
        public Range end(int task) {
            return new Range(encoding.tasks[task].getEct(), encoding.tasks[task].getLct());
        }

        @Override
        public Range cost() {
            return new Range(cost.getLB(), cost.getUB());
        }

        @Override
        public boolean limitCost(long max) {
            return restrict(cost, cost.getLB(), max);
        }

        @Override
        public Range order(int index) {
            return new Range(orders[index].getLB(), orders[index].getUB());
        }

        @Override
        public boolean setOrder(int index, boolean value) {
            return restrict(orders[index], value ? 1 : 0, value ? 1 : 0);
        }

        @Override
        public List<List<Fact>> nogoods() {
            return nogoods.orElseThrow().found();
        }
    }
}
