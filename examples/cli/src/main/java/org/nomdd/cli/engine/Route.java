package org.nomdd.cli.engine;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.nomdd.NoMdd;
import org.nomdd.cli.instance.Instance;
import org.nomdd.model.Shop;
import org.nomdd.model.Task;

/**
 * Shares the time for a shop between the shop solver, which has good schedules at any size, and a host, which can prove
 * the optimum of a small one.
 */
public final class Route implements Engine {
    /** With a larger {@link #modelSize}, a host neither proves nor improves on the shop solver. */
    private static final long LARGEST_MODEL = 25_000;

    /** Before a host, the shop solver gets at most one part in this many of the time limit. */
    private static final int HEAD_STARTS_SHARE = 4;

    private final Supplier<Engine> host;

    private Route(Supplier<Engine> host) {
        this.host = host;
    }

    /** The engine for an instance, if the user names none. */
    public static Engine usualFor(Instance instance, boolean useMdd) {
        if (instance.isOneMachine() || (useMdd && modelSize(instance) > LARGEST_MODEL)) {
            return new MddEngine();
        }
        // CP-SAT's native library is loaded only if it gets its turn, and a failure then costs no schedule.
        return new Route(instance.isJobShop() ? () -> Route::chocoBesideTheShopSolver : CpSatEngine::new);
    }

    /** The engine that ends with this host. */
    public static Engine through(Engine host) {
        return new Route(() -> host);
    }

    /**
     * What a host's model holds: on each machine an order for each pair of modes, or with setups two arcs of a circuit,
     * and a piece of the calendar for each mode and each break before the horizon. A resource relates each pair of
     * the tasks that hold it.
     */
    static long modelSize(Instance instance) {
        boolean hasBreaks = instance.shop().machines().stream()
                .anyMatch(machine -> machine.breaks().size() > 0);
        long horizon = hasBreaks ? NoMdd.horizon(instance.shop(), instance.objective()) : 0;
        long size = instance.shop().lags().size();
        for (Shop.Machine machine : instance.shop().machines()) {
            long modes = machine.modes().size();
            size += modes * modes / (machine.setups().isPresent() ? 1 : 2)
                    + modes * machine.breaks().within(-Task.TIME_LIMIT, horizon).size();
        }
        for (Shop.Resource resource : instance.shop().resources()) {
            long uses = resource.uses().size();
            size += uses * uses / 2;
        }
        return size;
    }

    @Override
    public void run(Search search) {
        if (search.instance.isOneMachine() || !search.settings.useMdd()) {
            host.get().run(search);
            return;
        }
        // Given a limit, the shop solver would use all of it. Without one it stops when it gains no more.
        search.solveWith(MddEngine.solver(search, Optional.of(headStart(search))));
        try {
            if (!search.isOver()) {
                host.get().run(search);
            }
        } catch (IllegalArgumentException | LinkageError | OutOfMemoryError unfit) {
            new MddEngine().run(search);
            throw unfit;
        }
    }

    /** A host proves a small model at once, so the head start grows with the model, from 0.2 s to 8.5 s. */
    private static Duration headStart(Search search) {
        Duration bySize = Duration.ofMillis(200 + Math.min(modelSize(search.instance), LARGEST_MODEL) / 3);
        return search.left()
                .map(left -> left.dividedBy(HEAD_STARTS_SHARE))
                .filter(share -> share.compareTo(bySize) < 0)
                .orElse(bySize);
    }

    /** Choco uses one thread, so the shop solver goes on with the others. Beside CP-SAT, the oracle runs it. */
    private static void chocoBesideTheShopSolver(Search search) {
        int spare = search.settings.useMdd() ? MddEngine.threads(search) - 1 : 0;
        Optional<CompletableFuture<Void>> beside = spare == 0
                ? Optional.empty()
                : Optional.of(CompletableFuture.runAsync(() -> MddEngine.run(search, spare)));
        new ChocoEngine().run(search);
        beside.ifPresent(CompletableFuture::join);
    }
}
