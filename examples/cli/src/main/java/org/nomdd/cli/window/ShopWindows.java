package org.nomdd.cli.window;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.TreeMap;
import org.nomdd.NoMdd;
import org.nomdd.Tightening;
import org.nomdd.cli.instance.Shop;
import org.nomdd.model.Options;
import org.nomdd.model.Precedence;
import org.nomdd.model.Problem;
import org.nomdd.model.Range;
import org.nomdd.model.Task;

/**
 * Tightens along the jobs and on the machines in turn, until neither changes a window.
 *
 * <p>A shop's only deadline is a limit on its makespan. Without one any job can run first or as late as it likes, so
 * the order within each job already gives the exact windows.
 */
final class ShopWindows implements Windows {
    private final Shop shop;
    private final Options options;
    private final boolean limited;
    private final long[] release;
    private final long[] deadline;
    private final int[] machineOf;
    private final BitSet changedMachines = new BitSet();
    private final Map<Integer, Tightening> results = new TreeMap<>();
    private final boolean infeasible;
    private List<Integer> conflict = List.of();
    private int width;

    ShopWindows(Shop shop, Options options, OptionalLong maxMakespan) {
        this.shop = shop;
        this.options = options;
        limited = maxMakespan.isPresent();
        release = new long[shop.tasks().size()];
        deadline = new long[release.length];
        machineOf = shop.machineOfEachTask();
        Arrays.fill(deadline, Math.max(-1, Math.min(maxMakespan.orElse(Long.MAX_VALUE), Task.TIME_LIMIT)));
        Arrays.stream(machineOf).forEach(changedMachines::set);
        infeasible = !reachFixpoint();
    }

    private boolean reachFixpoint() {
        while (shop.jobs().stream().allMatch(this::tightenJob)) {
            if (!limited || changedMachines.isEmpty()) {
                return true;
            }
            for (int machine : changedMachines.stream().toArray()) {
                if (!tightenMachine(machine)) {
                    return false;
                }
                // One call is a fixpoint for one machine, so its own changes need no second one.
                changedMachines.clear(machine);
            }
        }
        return false;
    }

    private boolean tightenJob(List<Integer> job) {
        for (int step = 1; step < job.size(); step++) {
            int before = job.get(step - 1);
            narrow(job.get(step), release[before] + duration(before), Long.MAX_VALUE);
        }
        for (int step = job.size() - 1; step > 0; step--) {
            int after = job.get(step);
            narrow(job.get(step - 1), Long.MIN_VALUE, deadline[after] - duration(after));
        }
        if (job.stream().anyMatch(task -> release[task] + duration(task) > deadline[task])) {
            conflict = job;
        }
        return conflict.isEmpty();
    }

    private boolean tightenMachine(int index) {
        List<Integer> machine = shop.machines().get(index);
        Problem problem = problem(machine);
        Tightening result = NoMdd.tighten(problem, options);
        results.put(index, result);
        width = Math.max(width, result.width());
        if (result.isInfeasible()) {
            conflict =
                    NoMdd.conflict(problem, options).stream().map(machine::get).toList();
            return false;
        }
        for (int local = 0; local < machine.size(); local++) {
            narrow(
                    machine.get(local),
                    result.release(local),
                    result.deadline(local).orElseThrow());
        }
        return true;
    }

    private void narrow(int task, long from, long to) {
        if (from > release[task] || to < deadline[task]) {
            release[task] = Math.max(release[task], from);
            deadline[task] = Math.min(deadline[task], to);
            changedMachines.set(machineOf[task]);
        }
    }

    private Problem problem(List<Integer> machine) {
        return Problem.of(machine.stream()
                .map(task -> shop.tasks().get(task).withWindow(release[task], deadline[task]))
                .toList());
    }

    private long duration(int task) {
        return shop.tasks().get(task).duration();
    }

    @Override
    public boolean isInfeasible() {
        return infeasible;
    }

    @Override
    public boolean isExact() {
        return !limited;
    }

    @Override
    public int width() {
        return width;
    }

    @Override
    public Window window(int task) {
        return new Window(release[task], limited ? OptionalLong.of(deadline[task]) : OptionalLong.empty(), false);
    }

    @Override
    public List<Range> starts(int task) {
        if (!limited) {
            return List.of(new Range(release[task], Task.TIME_LIMIT));
        }
        return result(machineOf[task])
                .starts(shop.machines().get(machineOf[task]).indexOf(task));
    }

    private Tightening result(int machine) {
        return Objects.requireNonNull(results.get(machine));
    }

    /** Those within each job and within each machine. */
    @Override
    public List<Precedence> precedences(boolean direct) {
        List<Precedence> pairs = new ArrayList<>();
        for (List<Integer> job : shop.jobs()) {
            for (int after = 1; after < job.size(); after++) {
                for (int before = direct ? after - 1 : 0; before < after; before++) {
                    pairs.add(new Precedence(job.get(before), job.get(after)));
                }
            }
        }
        results.forEach((index, result) -> {
            List<Integer> machine = shop.machines().get(index);
            for (Precedence local : direct ? result.directPrecedences() : result.precedences()) {
                pairs.add(new Precedence(machine.get(local.before()), machine.get(local.after())));
            }
        });
        return pairs.stream().distinct().toList();
    }

    @Override
    public List<Integer> conflict() {
        return conflict;
    }
}
