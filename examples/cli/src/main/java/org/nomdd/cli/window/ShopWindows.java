package org.nomdd.cli.window;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.nomdd.NoMdd;
import org.nomdd.Tightening;
import org.nomdd.cli.engine.Horizon;
import org.nomdd.cli.instance.Layout;
import org.nomdd.cli.instance.Shop;
import org.nomdd.model.Options;
import org.nomdd.model.Precedence;
import org.nomdd.model.Problem;
import org.nomdd.model.Range;
import org.nomdd.model.Task;
import org.nomdd.network.Convergence;
import org.nomdd.network.Shop.Lag;

/** A shop's windows, narrowed in turn by the limit on the cost, the lags and the machines until none gains more. */
final class ShopWindows implements Windows {
    /** A cycle of lags can creep through a long horizon one step at a time. Stopping early loses no schedule. */
    private static final int MOST_SWEEPS = 2_000;

    private final Layout layout;
    private final org.nomdd.network.Shop rules;
    private final Options options;
    private final ModeWindows windows;
    private final Optional<CostLimit> limit;

    /** In a job shop without a limit any job can run first, or as late as it likes, so its own order says it all. */
    private final boolean exact;

    /** What the last filtering of each machine showed. */
    private final Map<Integer, Tightening> filtered = new TreeMap<>();

    private Optional<List<Integer>> conflict;
    private int sweeps;
    private int width;

    ShopWindows(Shop shop, Options options, OptionalLong maxCost) {
        this.options = options;
        layout = shop.layout();
        exact = maxCost.isEmpty() && shop.isJobShop();
        rules = maxCost.isPresent() ? shop.shop() : shop.unpriced();
        windows = new ModeWindows(shop, Horizon.of(rules));
        limit = maxCost.stream()
                .mapToObj(most -> new CostLimit(shop, windows, most))
                .findAny();
        conflict = Cycle.in(shop);
        try {
            narrow();
        } catch (ModeWindows.NoRoom full) {
            // In a job shop only the length of its own job can leave a task no room.
            Stream<List<Integer>> jobs = shop.isJobShop() ? shop.jobs().stream() : Stream.of(List.of(full.task));
            conflict = jobs.filter(job -> job.contains(full.task)).findFirst();
        }
    }

    private void narrow() {
        Convergence convergence = new Convergence(
                layout.modes().stream().mapToLong(mode -> mode.work().duration()));
        for (long before = -1; windows.changes() != before && !isOver() && convergence.goesOn(windows.bounds()); ) {
            before = windows.changes();
            if (!limit.map(CostLimit::apply).orElse(true)) {
                conflict = Optional.of(List.of());
                return;
            }
            sweepLags();
            for (int machine = 0; machine < layout.machines().size() && !isOver(); machine++) {
                if (windows.changed.get(machine)) {
                    filter(machine);
                }
            }
        }
    }

    private boolean isOver() {
        return isInfeasible() || sweeps > MOST_SWEEPS || options.cancellation().getAsBoolean();
    }

    /** Forwards and backwards, so that a chain settles at once in both directions. */
    private void sweepLags() {
        List<Lag> lags = layout.lags();
        long before = -1;
        for (int sweep = 0; sweep < MOST_SWEEPS / 10 && windows.changes() != before; sweep++, sweeps++) {
            before = windows.changes();
            for (int k = 0; k < lags.size(); k++) {
                windows.apply(lags.get(sweep % 2 == 0 ? k : lags.size() - 1 - k));
            }
        }
    }

    private void filter(int machine) {
        List<Integer> modes = layout.modesOn(machine);
        if (modes.isEmpty() || exact) {
            return;
        }
        Problem given = rules.machines().get(machine).problem();
        Problem bare = Problem.of(modes.stream().map(windows::task).toList())
                .withBreaks(given.breaks())
                .withPrecedences(given.precedences());
        Problem problem = given.setups().map(bare::withSetups).orElse(bare);
        Tightening result = limit.filter(CostLimit::pricesMachines)
                .map(cost -> cost.tighten(machine, problem, options))
                .orElseGet(() -> NoMdd.tighten(problem, options));
        width = Math.max(width, result.width());
        if (result.isInfeasible()) {
            conflict = Optional.of(NoMdd.conflict(problem, options).stream()
                    .map(local -> layout.taskOf(modes.get(local)))
                    .toList());
            return;
        }
        filtered.put(machine, result);
        for (int local = 0; local < modes.size(); local++) {
            learn(modes.get(local), result, local);
        }
        windows.changed.clear(machine);
    }

    private void learn(int mode, Tightening result, int local) {
        if (result.isAbsent(local)) {
            windows.ruleOut(mode);
            return;
        }
        windows.narrow(mode, result.release(local), result.deadline(local).orElse(ModeWindows.OPEN));
        if (result.isPresent(local)) {
            int task = layout.taskOf(mode);
            windows.require(task);
            windows.modes(task).stream().filter(other -> other != mode).forEach(windows::ruleOut);
        }
    }

    @Override
    public boolean isInfeasible() {
        return conflict.isPresent();
    }

    @Override
    public boolean isExact() {
        return exact && (sweeps > 0 || layout.lags().isEmpty());
    }

    @Override
    public int width() {
        return width;
    }

    @Override
    public Window window(int task) {
        if (modes(task).isEmpty()) {
            return new Window(0, OptionalLong.empty(), true);
        }
        long deadline = windows.greatest(task, windows::deadline);
        return new Window(
                windows.least(task, windows::release),
                deadline == ModeWindows.OPEN ? OptionalLong.empty() : OptionalLong.of(deadline),
                false);
    }

    @Override
    public List<Integer> modes(int task) {
        return windows.modes(task);
    }

    @Override
    public boolean isPresent(int task) {
        return windows.isSure(task);
    }

    @Override
    public List<Range> starts(int task) {
        List<Range> union = new ArrayList<>();
        modes(task).stream()
                .flatMap(this::startsIn)
                .sorted(Comparator.comparingLong(Range::min))
                .forEach(next -> {
                    boolean joins = !union.isEmpty()
                            && next.min() <= union.get(union.size() - 1).max() + 1;
                    Range first = joins ? union.remove(union.size() - 1) : next;
                    union.add(new Range(first.min(), Math.max(first.max(), next.max())));
                });
        return union;
    }

    private Stream<Range> startsIn(int mode) {
        int machine = layout.modes().get(mode).machine();
        Tightening result = filtered.get(machine);
        return result == null
                ? Stream.of(new Range(windows.release(mode), Math.min(windows.latestStart(mode), Task.TIME_LIMIT)))
                : result.starts(Collections.binarySearch(layout.modesOn(machine), mode)).stream();
    }

    /** Those along the lags and those within each machine, between tasks that are sure to run. */
    @Override
    public List<Precedence> precedences(boolean direct) {
        Map<Integer, List<Integer>> earlier = layout.lags().stream()
                .filter(lag -> lag.min() >= 0 && isPresent(lag.before()) && isPresent(lag.after()))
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
            found.forEach(before -> pairs.add(new Precedence(before, after)));
        });
        filtered.forEach((machine, result) -> {
            List<Integer> modes = layout.modesOn(machine);
            for (Precedence local : direct ? result.directPrecedences() : result.precedences()) {
                pairs.add(new Precedence(
                        layout.taskOf(modes.get(local.before())), layout.taskOf(modes.get(local.after()))));
            }
        });
        return List.copyOf(pairs);
    }

    @Override
    public List<Integer> conflict() {
        return conflict.orElse(List.of());
    }
}
