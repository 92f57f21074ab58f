package org.nomdd.network;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nomdd.NoMdd;
import org.nomdd.Tightening;
import org.nomdd.model.Lag;
import org.nomdd.model.Mode;
import org.nomdd.model.Options;
import org.nomdd.model.Precedence;
import org.nomdd.model.Range;
import org.nomdd.model.Shop;
import org.nomdd.model.Task;
import org.nomdd.shop.Formulation;
import org.nomdd.shop.MachineProblem;

/** The {@link Fixpoint} of a shop, and what it says of the modes. */
public final class ShopFixpoint {
    private final Shop shop;
    private final Options options;
    private final ShopNetwork network;
    private final Domains domains;
    private final Fixpoint fixpoint;

    /** Whether one machine's filter takes the whole shop, with its lags and its objective. */
    private final boolean isOneMachine;

    private final boolean isJobShop;
    private final Map<Integer, Tightening> filtered = new TreeMap<>();

    /** A cycle of lags, or pins that overload a resource. */
    private final Optional<List<Integer>> clash;

    private boolean refuted;
    private boolean exact;

    /** Keeps every schedule, or with a limit every one that costs no more. */
    public ShopFixpoint(Formulation formulation, OptionalLong limit, Options options) {
        this.options = options;
        shop = formulation.shop;
        isOneMachine = formulation.isProblem() && !shop.tasks().isEmpty();
        long horizon = isOneMachine ? Task.TIME_LIMIT : formulation.horizon();
        isJobShop = !isOneMachine && horizon <= Task.TIME_LIMIT && isJobShop(formulation);
        network = new ShopNetwork(formulation, Math.min(horizon, Task.TIME_LIMIT));
        domains = network.domains;
        // Without a limit any job can run first, or as late as it likes, so its own order says it all.
        boolean needsMachines = limit.isPresent() || !isJobShop;
        List<Constraint> constraints = new ArrayList<>();
        MachineFilter filter = (machine, problem, given) -> limit.isPresent()
                ? NoMdd.tighten(problem, formulation.objective, limit.getAsLong(), given)
                : NoMdd.tighten(problem, given);
        if (!isOneMachine) {
            IntStream.range(0, shop.tasks().size()).forEach(task -> constraints.add(network.of(task)));
            shop.lags().forEach(lag -> constraints.add(network.of(lag)));
        }
        if (!isOneMachine && limit.isPresent()) {
            CostLimit cost = new CostLimit(network, limit.getAsLong());
            constraints.add(cost);
            filter = cost;
        }
        fixpoint = new Fixpoint(
                needsMachines
                        ? Stream.concat(
                                        network.machines.keySet().stream(),
                                        network.others.stream().filter(other -> !isOneMachine))
                                .toList()
                        : List.of(),
                constraints,
                filter,
                domains,
                options);
        clash = isOneMachine
                ? Optional.empty()
                : Cycle.in(shop)
                        .or(() -> Optional.of(formulation.resources.overloadedByPins())
                                .filter(tasks -> !tasks.isEmpty()));
        refuted = clash.isPresent();
        if (!refuted) {
            run(constraints, needsMachines);
        }
    }

    private void run(List<Constraint> constraints, boolean needsMachines) {
        Convergence convergence = new Convergence(shop.tasks().stream().mapToLong(Task::duration));
        try {
            // Narrower windows make smaller diagrams.
            Row.propagate(constraints, domains, options.cancellation());
            boolean reached = fixpoint.runWhile(() -> convergence.goesOn(network.bounds()));
            network.machines.forEach((machine, own) -> Optional.ofNullable(fixpoint.deductions.get(machine))
                    .ifPresent(known -> filtered.put(
                            network.formulation.machineOf(own.modes().get(0)), known.tightening)));
            exact = isOneMachine ? filtered.values().stream().anyMatch(Tightening::isExact) : reached && !needsMachines;
        } catch (Refuted none) {
            refuted = true;
        }
    }

    /** Whether each task is mandatory, has one machine and at most one predecessor, and nothing else limits it. */
    private static boolean isJobShop(Formulation formulation) {
        Set<Integer> waiting = new HashSet<>();
        return formulation.shop.resources().isEmpty()
                && formulation.shop.lags().stream()
                        .allMatch(lag -> lag.min() >= 0
                                && lag.max().isEmpty()
                                && lag.before() < lag.after()
                                && waiting.add(lag.after()))
                && formulation.machines.stream()
                        .map(MachineProblem::problem)
                        .allMatch(problem -> problem.setups().isEmpty()
                                && problem.breaks().size() == 0
                                && problem.tasks().stream()
                                        .allMatch(task -> !task.isOptional()
                                                && task.deadline().isEmpty()));
    }

    public boolean isInfeasible() {
        return refuted;
    }

    public boolean isExact() {
        return refuted || exact;
    }

    public int width() {
        return fixpoint.width();
    }

    public boolean isPresent(int task) {
        return network.choices.get(task).isSure(domains);
    }

    /** The task's modes that are not ruled out. */
    public List<Mode> modes(int task) {
        return network.choices.get(task).left(domains).stream()
                .map(Choice.Option::mode)
                .toList();
    }

    /** The mode's earliest start and latest end, which is beyond {@link Task#TIME_LIMIT} if there is none. */
    public Range window(Mode mode) {
        Interval own = network.option(mode).interval();
        return new Range(domains.min(own.start()), domains.max(own.end()));
    }

    /** The mode's possible starts, in increasing order. */
    public List<Range> starts(Mode mode) {
        Linear start = network.option(mode).interval().start();
        Tightening known = filtered.get(network.formulation.machineOf(mode));
        List<Range> found =
                known == null ? List.of(new Range(-Task.TIME_LIMIT, Task.TIME_LIMIT)) : known.starts(mode.position());
        long latest =
                Math.min(domains.max(start), window(mode).max() - mode.work().duration());
        long earliest = domains.min(start);
        List<Range> within = new ArrayList<>();
        for (Range range : found) {
            long min = Math.max(range.min(), earliest);
            long max = Math.min(range.max(), latest);
            if (min <= max) {
                within.add(new Range(min, max));
            }
        }
        return within;
    }

    /** Those along the lags and those within each machine, between tasks that are sure to run. */
    public List<Precedence> precedences(boolean direct) {
        Map<Integer, List<Integer>> earlier = shop.lags().stream()
                .filter(lag -> !isOneMachine && lag.min() >= 0 && isPresent(lag.before()) && isPresent(lag.after()))
                .collect(Collectors.groupingBy(
                        Lag::after, TreeMap::new, Collectors.mapping(Lag::before, Collectors.toList())));
        Set<Precedence> pairs = new LinkedHashSet<>();
        earlier.forEach((after, nearest) -> {
            Set<Integer> found = new TreeSet<>();
            for (Deque<Integer> open = new ArrayDeque<>(nearest); !open.isEmpty(); ) {
                int before = open.pop();
                if (found.add(before) && !direct) {
                    open.addAll(earlier.getOrDefault(before, List.of()));
                }
            }
            found.stream()
                    .filter(before -> !before.equals(after))
                    .forEach(before -> pairs.add(new Precedence(before, after)));
        });
        filtered.forEach((machine, known) -> {
            List<Mode> modes = network.formulation.machines.get(machine).modes();
            for (Precedence local : direct ? known.directPrecedences() : known.precedences()) {
                pairs.add(new Precedence(
                        modes.get(local.before()).task(),
                        modes.get(local.after()).task()));
            }
        });
        return List.copyOf(pairs);
    }

    /** After a refutation, the tasks of the cycle, the machine or the constraint that failed. */
    public List<Integer> conflict() {
        if (!refuted || clash.isPresent()) {
            return clash.orElse(List.of());
        }
        Set<Integer> tasks = new TreeSet<>(network.suspects);
        // In a job shop only the length of its own job can leave a task no room.
        for (int known = 0; isJobShop && known < tasks.size(); ) {
            known = tasks.size();
            shop.lags().stream()
                    .filter(lag -> tasks.contains(lag.before()) || tasks.contains(lag.after()))
                    .forEach(lag -> tasks.addAll(List.of(lag.before(), lag.after())));
        }
        fixpoint.conflict(options.cancellation()).forEach(interval -> tasks.add(network.taskOf(interval)));
        return List.copyOf(tasks);
    }
}
