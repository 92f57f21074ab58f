package org.nomdd.examples.maxicp;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

class ProgramsTest {
    @Test
    void justInTimeEndsWithTheOptimum() {
        // In the order 0, 1, 3, 2 without waiting, only job 0 is early, by 2, and job 2 late, by 2.
        assertThat(lastLine(JustInTime::main)).isEqualTo("cost 4, starts [0, 4, 9, 7]");
    }

    @Test
    void changeoversPaintsWhiteFirst() {
        // The work takes 11, and the one change from white to black takes 1.
        assertThat(lastLine(Changeovers::main)).startsWith("makespan 12,");
    }

    @Test
    void cuttingPutsTheRailOnTheSaw() {
        // The crew cuts the gate on the laser until 40, and then the rail until 130, which is 30 late.
        assertThat(lastLine(Cutting::main)).isEqualTo("tardiness 30");
    }

    private static String lastLine(Consumer<String[]> program) {
        PrintStream console = System.out;
        ByteArrayOutputStream printed = new ByteArrayOutputStream();
        System.setOut(new PrintStream(printed, true, UTF_8));
        try {
            program.accept(new String[0]);
        } finally {
            System.setOut(console);
        }
        return printed.toString(UTF_8).lines().toList().getLast();
    }
}
