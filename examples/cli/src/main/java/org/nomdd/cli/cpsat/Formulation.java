package org.nomdd.cli.cpsat;

import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.LinearArgument;
import java.util.function.ToLongFunction;
import org.nomdd.cli.engine.Incumbent;
import org.nomdd.model.Schedule;
import org.nomdd.ortools.Oracle;

/** An instance as a CP-SAT model, which is complete without the oracle. */
interface Formulation {
    CpModel model();

    /** Whether the times can neither rule out a sequence nor change its cost. */
    default boolean ignoresTimes() {
        return false;
    }

    /** The oracle for this model. It tells the incumbent of whatever it finds that holds for the whole instance. */
    Oracle oracle(Incumbent incumbent);

    /** The schedule in a solution of the model. */
    Schedule schedule(ToLongFunction<LinearArgument> values);
}
