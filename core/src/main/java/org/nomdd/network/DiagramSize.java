package org.nomdd.network;

import java.time.Duration;
import org.nomdd.model.Filter;
import org.nomdd.model.Options;

/** Under {@link Filter#AUTO}, diagrams are kept small enough to be finished in the time that there is. */
public final class DiagramSize {
    /** Far less than can be compiled in that time, since a machine is filtered again in each round and probe. */
    private static final long SIZE_PER_MILLISECOND = 10;

    /** Enough for any machine whose windows are tight. */
    private static final long SIZE_PER_TASK = 200;

    private DiagramSize() {}

    public static Options within(Duration time, int tasks, Options options) {
        if (options.filter() != Filter.AUTO) {
            return options;
        }
        long size = SIZE_PER_MILLISECOND * time.toMillis() + SIZE_PER_TASK * (tasks + 1);
        return options.withSizeLimit((int) Math.min(options.sizeLimit(), size));
    }
}
