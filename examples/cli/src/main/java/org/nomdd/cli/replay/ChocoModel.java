package org.nomdd.cli.replay;

import java.util.Arrays;
import java.util.Optional;
import org.chocosolver.solver.Cause;
import org.chocosolver.solver.Model;
import org.chocosolver.solver.SettingsBuilder;
import org.chocosolver.solver.exception.ContradictionException;
import org.chocosolver.solver.variables.IntVar;
import org.nomdd.choco.NoOverlap;
import org.nomdd.cli.replay.Jobs.Job;
import org.nomdd.model.Counters;
import org.nomdd.model.Filter;

/** The jobs in Choco. It has no edge finding of its own, so the baseline is nomdd's classic rules. */
final class ChocoModel implements SearchModel {
    private final Model model = new Model(SettingsBuilder.prod());
    private final Variant variant;
    private final IntVar[] starts;
    private final int[] durations;
    private final IntVar cost;
    private Optional<NoOverlap> diagram = Optional.empty();

    ChocoModel(Jobs jobs, Variant variant) {
        this.variant = variant;
        durations = jobs.list().stream().mapToInt(Job::duration).toArray();
        starts = jobs.list().stream()
                .map(job -> model.intVar(job.release(), job.deadline() - job.duration(), true))
                .toArray(IntVar[]::new);
        IntVar[] terms = new IntVar[starts.length];
        Arrays.setAll(
                terms,
                job -> jobs.makespan()
                        ? model.offset(starts[job], durations[job])
                        : penalty(jobs.list().get(job), starts[job]));
        cost = model.intVar(0, Jobs.COST_LIMIT, true);
        (jobs.makespan() ? model.max(cost, terms) : model.sum(terms, "=", cost)).post();
    }

    private IntVar penalty(Job job, IntVar start) {
        IntVar lateness = model.offset(start, job.duration() - job.due());
        IntVar penalty = model.intVar(0, (int) job.maxCost(), true);
        model.max(penalty, model.mul(lateness, -job.earlyCost()), model.mul(lateness, job.lateCost()))
                .post();
        return penalty;
    }

    @Override
    public boolean start() {
        if (variant.hasClassicRules()) {
            NoOverlap.builder(model, starts, durations)
                    .filter(Filter.CLASSIC)
                    .build()
                    .post();
        }
        diagram = variant.diagram()
                .map(options -> NoOverlap.builder(model, starts, durations)
                        .options(options)
                        .build());
        diagram.ifPresent(NoOverlap::post);
        return restrict(0, 0, Jobs.TIME_LIMIT, Jobs.COST_LIMIT);
    }

    @Override
    public boolean restrict(int job, int min, int max, int maxCost) {
        try {
            starts[job].updateBounds(min, max, Cause.Null);
            cost.updateUpperBound(maxCost, Cause.Null);
            model.getSolver().propagate();
            return true;
        } catch (ContradictionException failure) {
            model.getSolver().getEngine().flush();
            return false;
        }
    }

    @Override
    public void push() {
        model.getEnvironment().worldPush();
    }

    @Override
    public void pop() {
        model.getEnvironment().worldPop();
    }

    @Override
    public int startMin(int job) {
        return starts[job].getLB();
    }

    @Override
    public int startMax(int job) {
        return starts[job].getUB();
    }

    @Override
    public int cost() {
        return cost.getLB();
    }

    @Override
    public Optional<Counters> counters() {
        return diagram.map(NoOverlap::counters);
    }
}
