package org.nomdd.choco;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.Optional;
import java.util.Properties;
import org.chocosolver.solver.Solver;

/** Refuses a Choco before 6, which would otherwise end in a linkage error, perhaps only deep in a search. */
final class ChocoVersion {
    private static final String POM = "/META-INF/maven/org.choco-solver/choco-solver/pom.properties";

    private ChocoVersion() {}

    /** Call it before any other class of this package is loaded: some cannot be linked against an older Choco. */
    static void require() {
        require(Solver.class);
    }

    /** It asks for a method that came with Choco 6, because a repackaged jar may have lost its version number. */
    static void require(Class<?> solver) {
        if (Arrays.stream(solver.getMethods())
                .noneMatch(method -> method.getName().equals("getReasonManager"))) {
            throw new IllegalStateException("nomdd needs Choco 6.0.2, but this program runs with "
                    + found(solver).map(version -> "Choco " + version).orElse("an older Choco")
                    + ". Depend on org.choco-solver:choco-solver:6.0.2.");
        }
    }

    private static Optional<String> found(Class<?> solver) {
        Properties pom = new Properties();
        try (InputStream in = solver.getResourceAsStream(POM)) {
            if (in != null) {
                pom.load(in);
            }
        } catch (IOException unreadable) {
            return Optional.empty();
        }
        return Optional.ofNullable(pom.getProperty("version"));
    }
}
