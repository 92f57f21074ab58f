package org.nomdd.cli.read.time;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.nomdd.cli.instance.Scale;

/** Takes a file's times to whole steps, once all of them are known. */
public interface Ruler {
    /** The way back. */
    Scale scale();

    /** One of the times that the ruler was made for. */
    long whole(Time time);

    /** The working hours, if the command line gives any. */
    default Optional<Calendar> calendar() {
        return Optional.empty();
    }

    /** A matrix of times. */
    default long[][] whole(List<Time[]> rows) {
        return rows.stream()
                .map(row -> Arrays.stream(row).mapToLong(this::whole).toArray())
                .toArray(long[][]::new);
    }
}
