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
import org.jspecify.annotations.Nullable;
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

    /** The first text is damaged, and any second is the table of tasks that it goes with. */
    @ParameterizedTest
    @CsvSource(delimiter = '!', quoteCharacter = '`', textBlock = """
            Order No,Op,Machine,Qty,Min/Piece,Setup (min),Status~a,1,m;n,4,1.5,9,done~a,2,n,4,2,5,~b,1,,1,3,0,open !
            Job,Machine,Duration,Start,Firm,Uses,After~a,m,2,1,yes,"crew: 2, jig",~b,m/n,3,,,crew,a~c,n,1,,no,,b+1 !
            Job,M1,M2,Due~a,1,4,6~b,3,-,2                                                                          !
            2 2 1.5~2 1 1 3 2 1 5 2 4~1 1 2 2                                                                      !
            Nb of jobs, Nb of Machines, Seed~2 2 7~Times~3 1~1 2~Machines~1 2~2 1                                  !
            Machine,Days,Start,End,Capacity~m,Mon-Fri,7:00,15:30,2~n,Sat,22:00,6:00,~crew,Mon,8:00,12:00,2 ! machines
            Machine,From,To~m,2026-03-02 09:00,2026-03-03~crew,2026-03-04,2026-03-05~all,2026-03-09,2026-03-09 ! breaks
            m,a,b~a,0,1~b,9,0~n,b,c~b,0,7~c,5,0                                                            ! setups
            {"tasks": [{"job": "a", "step": 1, "machines": [], "duration": 2, "uses": {"r": 1}, "pinned": 3}, \
            {"job": "a", "machine": "m", "duration": 1}], "resources": {"r": 2}, "setups": {"m": [[0, 1], [1, 0]]}} !
            """)
    void aDamagedShopEndsClearly(String text, @Nullable String side) {
        Tables tables = new Tables(folder);
        Path tasks = tables.write("tasks.csv", "Job,Machine,Duration,Uses~a,m,1,crew~b,m|n,2,~c,n,1,");
        Path original = tables.write("original.txt", text);
        mutate(original, Mutations.ROUNDS / 4, file -> {
            Function<String, Optional<Path>> given = option -> Optional.of(file).filter(path -> option.equals(side));
            ReadOptions options = new ReadOptions(
                    Optional.empty(),
                    Optional.empty(),
                    new TableOptions(
                            Optional.empty(),
                            given.apply("setups"),
                            given.apply("machines"),
                            given.apply("breaks"),
                            List.of(),
                            false),
                    new TimeOptions(
                            Optional.empty(),
                            Optional.empty(),
                            Optional.ofNullable(side).map(any -> "2026-03-02"),
                            Optional.empty(),
                            List.of()));
            ProblemFile.read((side == null ? file : tasks).toString(), options, warning -> {})
                    .withinCalendar()
                    .forSolver()
                    .objective();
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
                use.accept(
                        Samples.write(folder.resolve("damaged-" + original.getFileName()), text.getBytes(ISO_8859_1)));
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
