package org.nomdd.choco;

import java.util.Set;
import java.util.function.Function;
import org.chocosolver.solver.constraints.Explained;
import org.chocosolver.solver.constraints.Propagator;
import org.chocosolver.solver.constraints.PropagatorPriority;
import org.chocosolver.solver.exception.ContradictionException;
import org.chocosolver.solver.variables.Variable;
import org.chocosolver.solver.variables.events.IEventType;
import org.chocosolver.solver.variables.events.IntEventType;
import org.chocosolver.solver.variables.view.IView;
import org.chocosolver.util.ESat;
import org.nomdd.spi.NoOverlapPropagator;

/** The shell through which Choco calls the core's propagator. */
@Explained
final class MachinePropagator extends Propagator<Variable> {
    private final Scope scope;
    private final Set<Variable> holeSources;
    private final ChocoHost host;
    private final NoOverlapPropagator<ContradictionException> core;

    MachinePropagator(
            Scope scope,
            PropagatorPriority priority,
            boolean narrowsUndecided,
            Function<ChocoHost, NoOverlapPropagator<ContradictionException>> coreOn) {
        super(scope.watched(), priority, false);
        this.scope = scope;
        this.holeSources = scope.holeSources();
        this.host = new ChocoHost(this, scope, narrowsUndecided);
        this.core = coreOn.apply(host);
        RootConflicts.watch(model);
    }

    Scope scope() {
        return scope;
    }

    NoOverlapPropagator<ContradictionException> core() {
        return core;
    }

    @Override
    public int getPropagationConditions(int index) {
        // An affine view may announce the loss of its bound as a hole.
        boolean holesMatter = vars[index] instanceof IView<?> || holeSources.contains(vars[index]);
        return holesMatter ? IEventType.ALL_EVENTS : IntEventType.boundAndInst();
    }

    /** The engine calls this as each search begins, even if the constraint is reified or another one fails first. */
    @Override
    public void setPosition(int position) {
        super.setPosition(position);
        RootConflicts.watch(model);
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
