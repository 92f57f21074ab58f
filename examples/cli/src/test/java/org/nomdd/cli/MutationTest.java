package org.nomdd.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nomdd.cli.engine.MddEngine;
import org.nomdd.cli.engine.Search;
import org.nomdd.cli.engine.Settings;
import org.nomdd.cli.instance.Instance;
import org.nomdd.cli.instance.Machine;
import org.nomdd.cli.read.Format;
import org.nomdd.cli.read.InputException;
import org.nomdd.cli.read.ScheduleFile;
import org.nomdd.cli.window.Windows;
import org.nomdd.model.Options;

/** A damaged file ends in an answer, or in an error that says where or names a limit. */
class MutationTest {
    private static final int ROUNDS = Integer.getInteger("nomdd.mutations", 250);
    private static final Pattern WORD = Pattern.compile("[\\w.]+");
    private static final List<String> PIECES = List.of(
            "",
            "0",
            "-1",
            "7",
            "0.001",
            "1,250",
            "1e400",
            "288230376151711744",
            "99999999999999999999",
            "NaN",
            "null",
            "true",
            "\"",
            ",",
            ";",
            "\n",
            "\r",
            "\t",
            " ",
            "#",
            "[",
            "]",
            "{",
            "}",
            ":",
            "\0",
            "\377",
            "\\",
            "'");

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "jobs.csv,CSV",
        "paint.json,JSON",
        "workshop.json,JSON",
        "jit.txt,JIT",
        "tour.txt,TSPTW",
        "runway.txt,AIRLAND",
        "machines.json,JSON",
        "shop.txt,JOBSHOP"
    })
    void aDamagedProblemEndsClearly(String sample, Format format) {
        Random random = new Random(1);
        mutate(Samples.path(sample), file -> {
            Instance instance =
                    Format.read(file, Optional.of(format).filter(named -> random.nextBoolean()), 0, warning -> {});
            boolean refuted = Windows.of(instance, Options.defaults(), OptionalLong.empty())
                    .isInfeasible();
            if (instance instanceof Machine) {
                boolean solved = Search.run(new MddEngine(), instance, Settings.defaults())
                        .schedule()
                        .isPresent();
                assertThat(refuted && solved).isFalse();
            }
        });
    }

    @Test
    void aDamagedScheduleEndsClearly() {
        Path stored = Path.of("src/test/resources/schedules/0.1.0.csv");
        mutate(stored, file -> {
            ScheduleFile saved = ScheduleFile.read(file, warning -> {});
            Instance instance =
                    Format.read(stored.resolveSibling("0.1.0.json"), Optional.empty(), saved.decimals(), warning -> {});
            instance.violations(saved.resolve(instance).schedule());
        });
    }

    private void mutate(Path original, Consumer<Path> use) {
        Set<Boolean> answered = new HashSet<>();
        for (int seed = 0; seed < ROUNDS; seed++) {
            Random random = new Random(31L * seed * seed + seed);
            String text = Samples.text(original);
            for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
                text = mutated(text, random);
            }
            try {
                use.accept(Samples.write(folder.resolve(original.getFileName()), text.getBytes(ISO_8859_1)));
                answered.add(true);
            } catch (InputException refusal) {
                assertThat(refusal.getMessage()).as(text).containsPattern(": line \\d+, column \\d+: \\S");
                answered.add(false);
            } catch (IllegalArgumentException refusal) {
                assertThat(refusal.getMessage()).as(text).containsPattern("limit|2\\^");
            } catch (RuntimeException fault) {
                throw new AssertionError(text, fault);
            }
        }
        assertThat(answered).containsOnly(true, false);
    }

    private static String mutated(String text, Random random) {
        int at = random.nextInt(text.length() + 1);
        int until = Math.min(text.length(), at + random.nextInt(20));
        String piece = PIECES.get(random.nextInt(PIECES.size()));
        List<MatchResult> words = WORD.matcher(text).results().toList();
        int kind = random.nextInt(10);
        if (kind < 6 && !words.isEmpty()) {
            MatchResult word = words.get(random.nextInt(words.size()));
            return text.substring(0, word.start())
                    + (kind < 2 ? random.nextInt(30) : piece)
                    + text.substring(word.end());
        }
        return switch (kind) {
            case 6 -> text.substring(0, at);
            case 7 -> text.substring(0, at) + text.substring(until);
            case 8 -> text.substring(0, until) + text.substring(at);
            default -> text.substring(0, at) + piece + text.substring(at);
        };
    }
}
