package org.nomdd.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.nomdd.examples.Printed.linesOf;

import org.junit.jupiter.api.Test;

/** The expected values come from listing every schedule. */
class ChocoProgramsTest {
    @Test
    void fourTasksHave49SchedulesAndTheBestCosts6() {
        assertThat(linesOf(ChocoJustInTime::main)).containsExactly("49 schedules", "least cost 6");
    }

    @Test
    void thePaintLineGoesBackToWhiteAfterTheUrgentBatch() {
        assertThat(linesOf(ChocoChangeovers::main))
                .containsExactly(
                        "cleaning takes 11",
                        "urgent rails at 0",
                        "frames at 11",
                        "doors at 14",
                        "panels at 20",
                        "lids at 25");
    }

    @Test
    void theJobShopEndsAt17() {
        assertThat(linesOf(ChocoJobShop::main)).containsExactly("makespan 17");
    }

    @Test
    void theFlexibleShopEndsAt7() {
        assertThat(linesOf(ChocoFlexibleShop::main)).containsExactly("makespan 7");
    }
}
