package org.nomdd.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.nomdd.examples.Printed.linesOf;

import org.junit.jupiter.api.Test;

class CpSatProgramsTest {
    @Test
    void theLeastDeviationIs6() {
        assertThat(linesOf(CpSatJustInTime::main))
                .contains("solve: optimal, objective 6, bound 6", "OPTIMAL, total deviation 6");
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
