package org.nomdd.examples;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

class CpSatProgramsTest {
    private static List<String> linesOf(Consumer<String[]> main) {
        PrintStream console = System.out;
        ByteArrayOutputStream printed = new ByteArrayOutputStream();
        System.setOut(new PrintStream(printed, true, UTF_8));
        try {
            main.accept(new String[0]);
        } finally {
            System.setOut(console);
        }
        return printed.toString(UTF_8).lines().toList();
    }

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
