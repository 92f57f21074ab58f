package org.nomdd.choco;

import java.util.stream.Stream;
import org.nomdd.choco.Encoding.Shape;
import org.nomdd.model.Filter;
import org.nomdd.model.Options;
import org.nomdd.model.Problem;

/** A filter, with or without clause learning. The seed of a case varies everything else. */
record Mode(Filter filter, boolean learning) {
    /** For {@code @MethodSource}. */
    static final String ALL = "org.nomdd.choco.Mode#all";

    /** Raise it with {@code -Dnomdd.seeds} for a longer hunt. */
    static final int SEEDS = Integer.getInteger("nomdd.seeds", 24);

    static Stream<Mode> all() {
        return Stream.of(Filter.values()).flatMap(filter -> Stream.of(new Mode(filter, false), new Mode(filter, true)));
    }

    Encoding encode(Problem problem, int seed) {
        return new Encoding(problem, learning, Shape.values()[seed % Shape.values().length]);
    }

    Options options(int seed) {
        return Options.defaults()
                .withFilter(filter)
                .withWidth(new int[] {1, 2, 16}[seed % 3])
                .withHoles(seed % 5 < 3);
    }
}
