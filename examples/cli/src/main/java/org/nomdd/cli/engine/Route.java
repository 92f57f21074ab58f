package org.nomdd.cli.engine;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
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

    /** A proof comes soon or not at all, and the host can use any time that is left. */
    private static final int SHOP_SOLVERS_SHARE = 4;

    private static final Duration LONGEST_HEAD_START = Duration.ofSeconds(10);

    /** For a first schedule, even if the time is up. */
    private static final Duration OVERTIME = Duration.ofMillis(400);

    private final Supplier<Engine> host;

    private Route(Supplier<Engine> host) {
        this.host = host;
    }

    /** The engine for an instance, if the user names none. */
    public static Engine usualFor(Instance instance, boolean useMdd) {
        if (instance.isOneMachine() || (useMdd && modelSize(instance) > LARGEST_MODEL)) {
            return new MddEngine();
        }
        return through(instance.isJobShop() ? ChocoEngine::new : CpSatEngine::new);
    }

    /** The engine that ends with this host, whose classes and native library are loaded only if it gets its turn. */
    public static Engine through(Supplier<Engine> host) {
        return new Route(host);
    }

    /**
     * What a host's model holds: on each machine an order for each pair of modes, or with setups two arcs of a circuit,
     * and a piece of the calendar for each mode and each break before the horizon.
     */
    static long modelSize(Instance instance) {
        long horizon = NoMdd.horizon(instance.shop(), instance.objective());
        long size = instance.shop().lags().size();
        for (Shop.Machine machine : instance.shop().machines()) {
            long modes = machine.modes().size();
            size += modes * modes / (machine.setups().isPresent() ? 1 : 2)
                    + modes * machine.breaks().within(-Task.TIME_LIMIT, horizon).size();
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
        Duration share =
                search.left().map(left -> left.dividedBy(SHOP_SOLVERS_SHARE)).orElse(LONGEST_HEAD_START);
        Stopwatch headStart =
                new Stopwatch(search.settings.withTimeLimit(Collections.min(List.of(share, LONGEST_HEAD_START))));
        search.learn(MddEngine.solver(search)
                .withCancellation(
                        () -> headStart.isOverBy(search.best().schedule().isPresent() ? Duration.ZERO : OVERTIME))
                .solve());
        try {
            if (!search.isOver()) {
                host.get().run(search);
            }
        } catch (IllegalArgumentException | LinkageError | OutOfMemoryError unfit) {
            new MddEngine().run(search);
            throw unfit;
        }
    }
}
