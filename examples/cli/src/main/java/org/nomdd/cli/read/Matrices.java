package org.nomdd.cli.read;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import org.nomdd.cli.instance.Scale;

/** Setup times in whole units. */
final class Matrices {
    private Matrices() {}

    static long[] whole(BigDecimal[] row, Scale scale) {
        return Arrays.stream(row).mapToLong(scale::toWhole).toArray();
    }

    static long[][] whole(List<BigDecimal[]> rows, Scale scale) {
        return rows.stream().map(row -> whole(row, scale)).toArray(long[][]::new);
    }
}
