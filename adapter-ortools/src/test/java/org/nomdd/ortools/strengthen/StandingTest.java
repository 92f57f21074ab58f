package org.nomdd.ortools.strengthen;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.aggregator.ArgumentsAccessor;
import org.junit.jupiter.params.provider.CsvSource;

/** When CP-SAT is stopped for the oracle. */
class StandingTest {
    @ParameterizedTest(name = "{0}")
    @CsvSource({
        "CP-SAT is near a proof,             100, 99,        101,      90,        false",
        "the oracle's schedule is cheaper,   100, 10,        110,      10,        true",
        "only its bound is far higher,       100, 90,        100,      10,        true",
        "the two are level,                  100, 15,        100,      10,        false",
        "CP-SAT has nothing yet,             100, 20,        Infinity, -Infinity, true",
        "neither has anything,               Infinity, 20,   Infinity, -Infinity, false",
        "rewards make the costs negative,    -90, -100,      -50,      -300,      true"
    })
    void judges(ArgumentsAccessor row) {
        Standing best = new Standing(row.getDouble(1), row.getDouble(2));
        Standing host = new Standing(row.getDouble(3), row.getDouble(4));

        assertThat(best.leads(host)).isEqualTo(row.getBoolean(5));
    }
}
