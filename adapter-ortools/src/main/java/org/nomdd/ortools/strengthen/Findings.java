package org.nomdd.ortools.strengthen;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import org.nomdd.model.Schedule;
import org.nomdd.ortools.read.ModelRelaxation;
import org.nomdd.ortools.read.StatedObjective;
import org.nomdd.shop.Interval;
import org.nomdd.shop.Resource;

/** What a call of the oracle has found and done. */
public final class Findings {
    public final ModelRelaxation relaxation;
    /** Empty if the model has none, or one that cannot be counted in whole numbers. */
    public final Optional<StatedObjective> objective;

    public final Set<String> done = new LinkedHashSet<>();
    public final Set<String> skipped = new LinkedHashSet<>();
    /** Each is valid for its machine alone. */
    public final Map<Resource, Schedule> schedules = new HashMap<>();
    /** If the model is infeasible, the intervals to blame, which may be none. */
    public Optional<List<Interval>> refutation = Optional.empty();
    /** Every variable's value, checked by CP-SAT. */
    public Optional<long[]> solution = Optional.empty();
    /** On the objective's bare sum. */
    public OptionalLong bound = OptionalLong.empty();

    Findings(ModelRelaxation relaxation) {
        this.relaxation = relaxation;
        objective = StatedObjective.of(relaxation);
        skipped.addAll(relaxation.unread());
    }

    /** The objective's bare sum in the solution. */
    public OptionalLong value() {
        return solution.isPresent() && objective.isPresent()
                ? OptionalLong.of(objective.get().value(solution.get()))
                : OptionalLong.empty();
    }

    void done(String what) {
        done.add(what);
    }

    public void skipped(String whatAndWhy) {
        skipped.add(whatAndWhy);
    }
}
