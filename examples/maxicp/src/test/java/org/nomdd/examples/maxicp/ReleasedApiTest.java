package org.nomdd.examples.maxicp;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.nomdd.compatibility.Api;
import org.nomdd.maxicp.NoOverlapMdd;

class ReleasedApiTest {
    @Test
    void aProgramWrittenAgainstTheReleaseStillCompilesAndLinks() throws Exception {
        assertThat(Api.around(NoOverlapMdd.class).breaksOfRelease("nomdd-maxicp"))
                .isEmpty();
    }
}
