package org.nomdd.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.nomdd.examples.Printed.linesOf;

import org.junit.jupiter.api.Test;

class PlantTest {
    @Test
    void theRushOrderWaitsForTheCutsThatWerePlanned() {
        // Painting starts at 460. Rail, door and gate are dry at 640, 700 and 770, which costs 2 * 110.
        // The booth is busy until 580, so the rush order need not be cut before the gate's cut ends at 540.
        assertThat(linesOf(Plant::main)).containsExactly("tardiness 220", "the rush order is cut at 540");
    }

    @Test
    void bothHostsPutTheRailOnTheSaw() {
        // Gate, door and rail are dry at 640, 745 and 805, which costs 3 * 25 + 155. The gate on the saw costs 240.
        assertThat(linesOf(ChocoPlant::main)).containsExactly("tardiness 230");
        assertThat(linesOf(CpSatPlant::main)).containsExactly("tardiness 230");
    }
}
