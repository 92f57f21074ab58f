package org.nomdd.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.StringWriter;
import java.io.Writer;
import org.junit.jupiter.api.Test;

/** Running out of heap is a refusal in every command, and never the status that means infeasible. */
class FullHeapTest {
    @Test
    void alsoOutsideTheWorkOnAFile() {
        Writer full = new StringWriter() {
            @Override
            public void write(String text, int offset, int length) {
                throw new OutOfMemoryError("simulated");
            }
        };
        StringWriter err = new StringWriter();
        assertThat(Main.run(full, err, "--version")).isEqualTo(Exit.REFUSED);
        assertThat(err.toString()).contains("heap", "-Xmx");
    }
}
