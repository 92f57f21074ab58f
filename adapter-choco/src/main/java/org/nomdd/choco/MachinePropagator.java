package org.nomdd.choco;

import java.util.function.Function;
import org.chocosolver.solver.constraints.Explained;
import org.chocosolver.solver.constraints.Propagator;
import org.chocosolver.solver.constraints.PropagatorPriority;
import org.chocosolver.solver.exception.ContradictionException;
import org.chocosolver.solver.variables.IntVar;
import org.chocosolver.solver.variables.events.IntEventType;
import org.chocosolver.util.ESat;
import org.nomdd.spi.NoOverlapPropagator;

/** The shell through which Choco calls the core's propagator. */
@Explained
final class MachinePropagator extends Propagator<IntVar> {
    private final Scope scope;
    private final ChocoHost host;
    private final NoOverlapPropagator<ContradictionException> core;

    MachinePropagator(
            Scope scope,
            PropagatorPriority priority,
            boolean narrowsUndecided,
            Function<ChocoHost, NoOverlapPropagator<ContradictionException>> coreOn) {
        super(scope.variables(), priority, false);
        this.scope = scope;
        this.host = new ChocoHost(this, scope, narrowsUndecided);
        this.core = coreOn.apply(host);
        RootConflicts.watch(scope.model());
    }

    Scope scope() {
        return scope;
    }

    NoOverlapPropagator<ContradictionException> core() {
        return core;
    }

    @Override
    public int getPropagationConditions(int index) {
        return IntEventType.boundAndInst();
    }

    @Override
    public void propagate(int events) throws ContradictionException {
        host.linkAll();
        // Choco does not wake us for our own changes, and one task's variable may be another's too.
        do {
            core.propagate();
        } while (host.linkAll());
    }

    @Override
    public ESat isEntailed() {
        if (!scope.isFixed()) {
            return ESat.UNDEFINED;
        }
        return ESat.eval(scope.tasks().stream().allMatch(TaskVariables::addsUp) && core.isSatisfied());
    }
}
