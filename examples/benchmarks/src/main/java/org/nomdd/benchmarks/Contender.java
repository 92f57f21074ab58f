package org.nomdd.benchmarks;

import java.util.function.Supplier;
import org.nomdd.cli.engine.ChocoEngine;
import org.nomdd.cli.engine.CpSatEngine;
import org.nomdd.cli.engine.Engine;
import org.nomdd.cli.engine.MddEngine;
import org.nomdd.cli.engine.Route;
import org.nomdd.cli.engine.Settings;
import org.nomdd.model.Filter;
import org.nomdd.model.Options;

/** The solvers that are compared, each as {@code nomdd solve} runs it. */
enum Contender {
    MDD("mdd", MddEngine::new, Settings.defaults()),
    CHOCO("Choco + nomdd", () -> Route.through(new ChocoEngine()), Settings.defaults()),
    /** The model and the search of {@link #CHOCO}, so that the two differ by the diagram alone. */
    CLASSIC_CHOCO(
            "Choco + classic",
            () -> Route.through(new ChocoEngine()),
            Settings.defaults().withOptions(Options.defaults().withFilter(Filter.CLASSIC))),
    PLAIN_CHOCO(
            "plain Choco",
            () -> Route.through(new ChocoEngine()),
            Settings.defaults().withMdd(false)),
    CPSAT("CP-SAT + oracle", () -> Route.through(new CpSatEngine()), Settings.defaults()),
    PLAIN_CPSAT(
            "plain CP-SAT",
            () -> Route.through(new CpSatEngine()),
            Settings.defaults().withMdd(false));

    private final String label;

    @SuppressWarnings("ImmutableEnumChecker") // it has no state
    private final Supplier<Engine> engine;

    @SuppressWarnings("ImmutableEnumChecker") // its callbacks do nothing
    private final Settings settings;

    Contender(String label, Supplier<Engine> engine, Settings settings) {
        this.label = label;
        this.engine = engine;
        this.settings = settings;
    }

    Engine engine() {
        return engine.get();
    }

    Settings settings() {
        return settings;
    }

    @Override
    public String toString() {
        return label;
    }
}
