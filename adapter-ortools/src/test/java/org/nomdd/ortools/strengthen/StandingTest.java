package org.nomdd.ortools.strengthen;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.aggregator.ArgumentsAccessor;
import org.junit.jupiter.params.provider.CsvSource;

/** When the oracle gets more time, and when CP-SAT is stopped for it. */
class StandingTest {
    @ParameterizedTest(name = "{0}")
    @CsvSource({
        "CP-SAT is near a proof,             100, 99,        110,      90,        false, false",
        "the oracle is ahead in both,        100, 90,        150,      10,        true,  true",
        "only its schedule is better,        100, 10,        150,      10,        true,  false",
        "side constraints reject its own,    Infinity, 90,   150,      10,        true,  false",
        "it is behind in both,               200, 5,         150,      10,        false, false",
        "CP-SAT has nothing yet,             100, 90,        Infinity, -Infinity, true,  true",
        "and the schedule is rough,          100, 20,        Infinity, -Infinity, true,  false",
        "rewards make the costs negative,    -90, -100,      -50,      -300,      true,  true"
    })
    void judges(ArgumentsAccessor row) {
        Standing oracle = new Standing(row.getDouble(1), row.getDouble(2));
        Standing host = new Standing(row.getDouble(3), row.getDouble(4));

        assertThat(oracle.helps(host)).isEqualTo(row.getBoolean(5));
        assertThat(oracle.leads(host)).isEqualTo(row.getBoolean(6));
    }
}
