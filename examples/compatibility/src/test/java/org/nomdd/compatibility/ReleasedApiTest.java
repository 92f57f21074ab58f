package org.nomdd.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The adapter for MaxiCP has the same test in examples/maxicp. */
class ReleasedApiTest {
    @ParameterizedTest
    @CsvSource({
        "nomdd-core, org.nomdd.NoMdd",
        "nomdd-core-tests, org.nomdd.testkit.HostContract",
        "nomdd-choco, org.nomdd.choco.NoOverlap",
        "nomdd-ortools, org.nomdd.ortools.Oracle"
    })
    void aProgramWrittenAgainstTheReleaseStillCompilesAndLinks(String artifact, Class<?> member) throws Exception {
        assertThat(Api.around(member).breaksOfRelease(artifact)).isEmpty();
    }
}
