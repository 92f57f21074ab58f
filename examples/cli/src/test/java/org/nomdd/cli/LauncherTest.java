package org.nomdd.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** When the launcher builds. It runs in an empty checkout, with scripts for Maven and Java. */
@DisabledOnOs(OS.WINDOWS)
class LauncherTest {
    private static final String JAR = "examples/cli/target/nomdd.jar";

    @TempDir
    Path checkout;

    @BeforeEach
    void layOutTheCheckout() throws IOException {
        Files.createDirectories(checkout.resolve("bin"));
        script("nomdd", Samples.text(Path.of("../../nomdd")));
        script("bin/java", "#!/bin/sh\necho ran");
        script("bin/mvn", "#!/bin/sh\necho built; touch " + JAR);
        Samples.write(checkout.resolve("pom.xml"), "");
    }

    private void script(String name, String text) {
        assertThat(Samples.write(checkout.resolve(name), text).toFile().setExecutable(true))
                .isTrue();
    }

    private Run launch() throws IOException, InterruptedException {
        ProcessBuilder launcher = new ProcessBuilder(checkout.resolve("nomdd").toString());
        launcher.environment().put("JAVA_HOME", checkout.toString());
        launcher.environment().put("PATH", checkout.resolve("bin") + ":" + System.getenv("PATH"));
        return Run.finish(launcher.start());
    }

    @Test
    void itBuildsOnStandardErrorWhenTheJarIsMissingOrStale() throws Exception {
        assertThat(launch())
                .matches(run -> run.out().equals("ran\n") && run.err().contains("built"));
        assertThat(launch()).isEqualTo(new Run(0, "ran\n", ""));
        Files.setLastModifiedTime(checkout.resolve(JAR), FileTime.fromMillis(0));
        assertThat(launch().err()).contains("built");
    }

    @Test
    void aHalfWrittenJarIsNeverRun() throws Exception {
        script("bin/mvn", "#!/bin/sh\ntouch " + JAR + "; exit 1");
        for (int attempt = 0; attempt < 2; attempt++) {
            assertThat(launch())
                    .matches(run -> run.status() == 2
                            && run.out().isEmpty()
                            && run.err().contains("the build failed"));
        }
    }
}
