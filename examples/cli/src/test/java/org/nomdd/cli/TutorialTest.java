package org.nomdd.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each command of the tutorial prints what the page shows. */
class TutorialTest {
    private static final Path ROOT = Path.of("..", "..");
    private static final Pattern COMMAND = Pattern.compile("(?ms)^\\$ \\./nomdd (.*?[^\\\\])\n(.*?)^```");
    private static final Pattern WORD = Pattern.compile("\"([^\"]*)\"|[^\\s\\\\]+");

    @TempDir
    Path folder;

    @Test
    void everyCommandPrintsWhatThePageShows() {
        String page = Samples.text(ROOT.resolve("docs/tutorial.md")).replace("\r\n", "\n");
        List<MatchResult> commands = COMMAND.matcher(page).results().toList();
        assertThat(commands).hasSizeGreaterThanOrEqualTo(4);
        for (MatchResult command : commands) {
            Run run = Run.of(WORD.matcher(command.group(1))
                    .results()
                    .map(word -> located(word.group(1) == null ? word.group() : word.group(1)))
                    .toArray());
            String printed = run.steadyOut().replace('\\', '/').replace("../../", "");
            // Three dots stand for what the page leaves out, such as the times that differ among the best plans.
            assertThat(printed)
                    .matches(Stream.of(
                                    new Run(0, command.group(2), "").steadyOut().split(" *\\.\\.\\.", -1))
                            .map(Pattern::quote)
                            .collect(Collectors.joining("(?s:.*)")));
        }
    }

    /** The page runs its commands in the root, but a test writes only into its own folder. */
    private Object located(String word) {
        if (word.startsWith("plan")) {
            return folder.resolve(word);
        }
        return word.startsWith("examples/") ? ROOT.resolve(word) : word;
    }
}
