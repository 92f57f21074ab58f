package org.nomdd.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.nomdd.examples.Printed.linesOf;

import org.junit.jupiter.api.Test;

class CpSatProgramsTest {
    @Test
    void theOraclesBoundIsTheLeastDeviation() {
        assertThat(linesOf(CpSatJustInTime::main))
                .contains("bound: no solution is better than 6", "OPTIMAL, total deviation 6");
    }

    @Test
    void thePaintLineEndsWithRedRatherThanWashTwice() {
        assertThat(linesOf(CpSatChangeovers::main))
                .startsWith("OPTIMAL, washing 8")
                .last()
                .asString()
                .startsWith("red panels");
    }
}
