package org.nomdd.benchmarks;

import java.util.function.Supplier;
import org.nomdd.cli.choco.ChocoEngine;
import org.nomdd.cli.cpsat.CpSatEngine;
import org.nomdd.cli.engine.Engine;
import org.nomdd.cli.engine.MddEngine;

/** The solvers that are compared, each as {@code nomdd solve} runs it. */
enum Contender {
    MDD("mdd", MddEngine::new, true),
    CHOCO("Choco + nomdd", ChocoEngine::new, true),
    PLAIN_CHOCO("plain Choco", ChocoEngine::new, false),
    CPSAT("CP-SAT + oracle", CpSatEngine::new, true),
    PLAIN_CPSAT("plain CP-SAT", CpSatEngine::new, false);

    private final String label;

    @SuppressWarnings("ImmutableEnumChecker") // a constructor reference
    private final Supplier<Engine> engine;

    private final boolean usesMdd;

    Contender(String label, Supplier<Engine> engine, boolean usesMdd) {
        this.label = label;
        this.engine = engine;
        this.usesMdd = usesMdd;
    }

    Engine engine() {
        return engine.get();
    }

    boolean usesMdd() {
        return usesMdd;
    }

    @Override
    public String toString() {
        return label;
    }
}
