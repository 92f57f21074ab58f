package org.nomdd.cli.plan;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Collectors;
import org.nomdd.cli.instance.Instance;
import org.nomdd.model.Breaks;
import org.nomdd.model.Lag;
import org.nomdd.model.Mode;
import org.nomdd.model.Placement;
import org.nomdd.model.Schedule;
import org.nomdd.model.Shop;
import org.nomdd.model.Task;

/**
 * The part of an earlier plan that has been carried out by a given time. A task that was to start before then keeps its
 * start and its machine, and a pausable one goes on after a break that has come up since. Where the file now rules that
 * start out, the task is planned again, and so is whatever had to wait for it.
 */
public final class History {
    public final long now;

    private final Plan earlier;
    private final Shop shop;

    /** By task, each with the end that it has now. */
    private final Map<Integer, Placement> kept = new LinkedHashMap<>();

    private final Map<Integer, String> reasons = new LinkedHashMap<>();
    private final Map<Integer, Placement> lastOnMachine = new HashMap<>();
    private final Map<Integer, List<Lag>> lagsTo;

    /** For each task, what it holds. */
    private final Map<Integer, List<Hold>> holds = new HashMap<>();

    /** A task's share of a resource, with the kept tasks that may still hold some of it. */
    private record Hold(Shop.Resource resource, long amount, List<Shop.Use> holders) {}

    public History(Plan earlier, long now) {
        this.earlier = earlier;
        this.now = now;
        shop = earlier.instance.shop();
        lagsTo = shop.lags().stream().collect(Collectors.groupingBy(Lag::after));
        for (Shop.Resource resource : shop.resources()) {
            List<Shop.Use> holders = new ArrayList<>();
            resource.uses()
                    .forEach(use -> holds.computeIfAbsent(use.task(), task -> new ArrayList<>())
                            .add(new Hold(resource, use.amount(), holders)));
        }
        earlier.schedule.sequence().stream().filter(old -> old.start() < now).forEach(this::replay);
    }

    private void replay(Placement old) {
        int task = old.task();
        Task work = earlier.mode(task).work();
        Breaks breaks = work.isPausable() ? earlier.breaks(task) : Breaks.none();
        Placement placed = new Placement(task, old.start(), breaks.endOfWork(old.start(), work.duration()));
        Optional<String> reason = misfit(placed, work)
                .or(() -> unfinishedPredecessor(placed))
                .or(() -> busyMachine(placed))
                .or(() -> busyResource(placed));
        if (reason.isPresent()) {
            reasons.put(task, reason.get());
            return;
        }
        kept.put(task, placed);
        lastOnMachine.put(earlier.mode(task).machine(), placed);
        holds.getOrDefault(task, List.of()).forEach(hold -> hold.holders().add(new Shop.Use(task, hold.amount())));
    }

    private Optional<String> misfit(Placement placed, Task work) {
        Breaks breaks = earlier.breaks(placed.task());
        if (shop.pin(placed.task()).orElse(placed.start()) != placed.start()) {
            return Optional.of("it is pinned to another time");
        } else if (work.release() > Math.max(0, placed.start())) {
            return Optional.of("it was not released yet");
        } else if (work.duration() == 0) {
            return Optional.empty();
        } else if (breaks.within(placed.start(), placed.start() + 1).size() > 0) {
            return Optional.of("its machine stood still");
        }
        return work.isPausable() || breaks.within(placed.start(), placed.end()).size() == 0
                ? Optional.empty()
                : Optional.of("a break interrupts it, and it is not pausable");
    }

    private Optional<String> unfinishedPredecessor(Placement placed) {
        return lagsTo.getOrDefault(placed.task(), List.of()).stream()
                .filter(lag -> earliestEnd(lag.before()).stream().anyMatch(end -> end + lag.min() > placed.start()))
                .findFirst()
                .map(lag -> "it has to wait for " + earlier.name(lag.before()));
    }

    /** Nothing for a task that may be left out. One that is still to be replayed has the end that was planned. */
    private OptionalLong earliestEnd(int task) {
        Optional<Placement> started = Optional.ofNullable(kept.get(task))
                .or(() -> earlier.schedule
                        .placement(task)
                        .filter(old -> old.start() < now && !reasons.containsKey(task)));
        if (started.isPresent()) {
            return OptionalLong.of(started.get().end());
        }
        Task open = shop.tasks().get(task);
        return open.isOptional() ? OptionalLong.empty() : OptionalLong.of(now + open.duration());
    }

    private Optional<String> busyMachine(Placement placed) {
        int task = placed.task();
        return earlier.machine(task)
                .map(machine -> lastOnMachine.get(earlier.mode(task).machine()))
                .filter(last -> !earlier.follows(last, placed))
                .map(last -> "its machine was not free after " + earlier.name(last.task()));
    }

    private Optional<String> busyResource(Placement placed) {
        for (Hold hold : holds.getOrDefault(placed.task(), List.of())) {
            hold.holders()
                    .removeIf(
                            use -> Objects.requireNonNull(kept.get(use.task())).end() <= placed.start());
            long held = hold.holders().stream().mapToLong(Shop.Use::amount).sum();
            if (placed.start() < placed.end()
                    && held + hold.amount() > hold.resource().capacity()) {
                return Optional.of("too little of " + hold.resource().name() + " was free");
            } else if (earlier.instance.closedTime().isClosed(hold.resource(), placed)) {
                return Optional.of(hold.resource().name() + " was not available");
            }
        }
        return Optional.empty();
    }

    /** The tasks that were to have started but are planned again, by their old start, each with the reason. */
    public Map<Integer, String> restarted() {
        return Collections.unmodifiableMap(reasons);
    }

    /** The instance in which no release binds a kept task. Time 0 may have moved on since the earlier plan. */
    public Instance accepting(Instance instance) {
        return instance.with(
                work -> {
                    Placement placed = kept.get(shop.indexOf(work.name()));
                    return placed == null ? work : work.withRelease(Math.min(work.release(), placed.start()));
                },
                breaks -> breaks);
    }

    /** The instance in which the kept tasks are pinned, and nothing else starts before now. */
    public Instance continuing(Instance instance) {
        Schedule past = Schedule.of(List.copyOf(kept.values()), earlier.schedule::mode);
        Iterator<Breaks> idle = earlier.stations().stream()
                .sorted(Comparator.comparingInt(Plan.Station::machine))
                .filter(station -> station.machine() != Mode.NO_MACHINE)
                .map(this::idleTime)
                .iterator();
        return instance.withShop(instance.shop().continuing(past, now))
                .with(work -> work, breaks -> breaks.plus(idle.next()));
    }

    /**
     * A machine's time since its last kept task, up to now or to the setup that the plan had begun. As a break, it
     * keeps a new setup out of the past. It would also delay a setup to the end state, so then there is none.
     */
    private Breaks idleTime(Plan.Station station) {
        Placement last = lastOnMachine.get(station.machine());
        if (last == null
                || shop.machines().get(station.machine()).setups().isEmpty()
                || earlier.setupToEnd(last.task()) > 0) {
            return Breaks.none();
        }
        long until = station.sequence().stream()
                .filter(next -> next.start() >= now)
                .limit(1)
                .mapToLong(next -> earlier.withSetups(next).min())
                .reduce(now, Math::min);
        return last.end() < until ? Breaks.of(new long[] {last.end(), until}) : Breaks.none();
    }
}
