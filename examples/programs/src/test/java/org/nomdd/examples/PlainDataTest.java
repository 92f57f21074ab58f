package org.nomdd.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.nomdd.examples.Printed.linesOf;

import org.junit.jupiter.api.Test;

class PlainDataTest {
    @Test
    void theFourthTaskStartsAt8AndEndsAt14() {
        assertThat(linesOf(PlainData::main)).containsExactly("t4 starts no sooner than 8", "OPTIMAL makespan 14");
    }
}
