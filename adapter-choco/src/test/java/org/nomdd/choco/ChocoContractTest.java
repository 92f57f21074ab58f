package org.nomdd.choco;

import org.chocosolver.solver.Cause;
import org.chocosolver.solver.Solver;
import org.chocosolver.solver.exception.ContradictionException;
import org.chocosolver.solver.variables.IntVar;
import org.chocosolver.solver.variables.OptionalTask;
import org.nomdd.model.Options;
import org.nomdd.model.Problem;
import org.nomdd.model.Range;
import org.nomdd.spi.Presence;
import org.nomdd.testkit.Binding;
import org.nomdd.testkit.HostContract;

class ChocoContractTest extends HostContract {
    @Override
    protected Binding bind(Problem problem, Options options) {
        Encoding encoding = new Encoding(problem, false, Encoding.Shape.BOUNDED);
        encoding.builder().options(options).build().post();
        return new ChocoBinding(encoding, encoding.model.getSolver());
    }

    @Override
    protected int cases() {
        return Mode.SEEDS;
    }

    private record ChocoBinding(Encoding encoding, Solver solver) implements Binding {
        @Override
        public boolean propagate() {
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
                variable.updateBounds((int) min, (int) max, Cause.Null);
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
    }
}
