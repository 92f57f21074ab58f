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
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nomdd.cli.engine.MddEngine;
import org.nomdd.cli.engine.Search;
import org.nomdd.cli.engine.Settings;
import org.nomdd.cli.instance.Instance;
import org.nomdd.cli.read.Format;
import org.nomdd.cli.read.ProblemFile;
import org.nomdd.cli.read.ReadOptions;
import org.nomdd.cli.read.ScheduleFile;
import org.nomdd.cli.read.TableOptions;
import org.nomdd.cli.read.text.InputException;
import org.nomdd.cli.read.time.Shifts;
import org.nomdd.cli.read.time.TimeOptions;
import org.nomdd.model.Options;

/** A damaged file ends in an answer, or in an error that says where or names a limit. */
class MutationTest {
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
        mutate(Samples.path(sample), Mutations.ROUNDS, file -> {
            Instance instance = ProblemFile.read(
                            file.toString(),
                            ReadOptions.of(Optional.of(format).filter(named -> random.nextBoolean())),
                            warning -> {})
                    .instance();
            boolean refuted =
                    instance.tighten(Options.defaults(), OptionalLong.empty()).isInfeasible();
            if (instance.isOneMachine()) {
                boolean solved = Search.run(new MddEngine(), instance, Settings.defaults())
                        .schedule()
                        .isPresent();
                assertThat(refuted && solved).isFalse();
            }
        });
    }

    @ParameterizedTest
    @ValueSource(strings = {"week.csv", "week-setups.csv", "dated.json", "plan.csv"})
    void aDamagedFileWithDatesEndsClearly(String damaged) {
        Path sources = Path.of("src/test/resources/dated");
        Function<String, Path> whole = name -> name.startsWith("week") ? Samples.path(name) : sources.resolve(name);
        TimeOptions times = new TimeOptions(
                Optional.empty(),
                Optional.empty(),
                Optional.empty(),
                Optional.of(Shifts.parse("Mon-Fri 8-12,13-17")),
                List.of("2026-03-05"));
        mutate(whole.apply(damaged), Mutations.ROUNDS / 4, file -> {
            Function<String, Path> path = name -> name.equals(damaged) ? file : whole.apply(name);
            boolean json = damaged.endsWith("json");
            ReadOptions options = new ReadOptions(
                    Optional.empty(),
                    Optional.empty(),
                    TableOptions.of(json ? Optional.empty() : Optional.of(path.apply("week-setups.csv"))),
                    times);
            ScheduleFile.Claim claim = ScheduleFile.read(
                    path.apply("plan.csv"),
                    path.apply(json ? damaged : "week.csv").toString(),
                    options,
                    warning -> {});
            Instance instance = claim.problem().instance();
            instance.violations(claim.schedule());
            instance.tasks().forEach(task -> instance.timeScale().format(task.release()));
        });
    }

    @Test
    void aDamagedScheduleEndsClearly() {
        Path stored = Path.of("src/test/resources/schedules/0.1.0.csv");
        mutate(stored, Mutations.ROUNDS, file -> {
            ScheduleFile.Claim claim = ScheduleFile.read(
                    file,
                    stored.resolveSibling("0.1.0.json").toString(),
                    ReadOptions.of(Optional.empty()),
                    warning -> {});
            claim.problem().instance().violations(claim.schedule());
        });
    }

    private void mutate(Path original, int rounds, Consumer<Path> use) {
        Set<Boolean> answered = new HashSet<>();
        for (int seed = 0; seed < rounds; seed++) {
            Random random = new Random(31L * seed * seed + seed);
            String text = Samples.text(original);
            for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
                text = Mutations.of(text, random);
            }
            try {
                use.accept(Samples.write(folder.resolve(original.getFileName()), text.getBytes(ISO_8859_1)));
                answered.add(true);
            } catch (InputException refusal) {
                assertThat(refusal.getMessage()).as(text).containsPattern(": line \\d+, column \\d+: \\S|limit|--s");
                answered.add(false);
            } catch (IllegalArgumentException refusal) {
                assertThat(refusal.getMessage()).as(text).containsPattern("limit|2\\^");
            } catch (RuntimeException fault) {
                throw new AssertionError(text, fault);
            }
        }
        assertThat(answered).containsOnly(true, false);
    }
}
