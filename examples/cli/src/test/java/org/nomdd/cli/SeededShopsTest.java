package org.nomdd.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nomdd.cli.ShopBruteForce.Placed;

/** Shops that mix every feature, through the command line, against brute force. */
class SeededShopsTest {
    private static final int SEEDS = Integer.getInteger("nomdd.cases", 12);
    private static final List<List<String>> SOLVERS = List.of(
            List.of("--solver=choco"),
            List.of("--solver=choco", "--no-mdd"),
            List.of("--solver=cpsat"),
            List.of("--solver=cpsat", "--no-mdd"));

    /** For each way to run a task, the least cost of a schedule that has it. An absent task has no machine. */
    private final Map<Placed, Long> cheapest = new HashMap<>();

    /** Likewise, for each pair of tasks of which the first does not end before the second starts. */
    private final Map<List<String>, Long> unordered = new HashMap<>();

    @TempDir
    Path folder;

    @Test
    void solveCheckAndTightenAgreeWithBruteForce() {
        int feasible = 0;
        int narrowed = 0;
        for (int seed = 0; seed < SEEDS; seed++) {
            SeededShop shop = new SeededShop(seed);
            enumerate(shop);
            Optional<Long> least = cheapest.values().stream().min(Long::compare);
            Path file = Samples.write(folder.resolve("shop.json"), shop.file.toString());
            String aim = "--objective=" + shop.objective();
            String about = "seed " + seed + " " + aim + " " + shop.file;
            SOLVERS.forEach(solver -> assertSolved(file, aim, solver, least, solver + " " + about));
            if (least.isPresent()) {
                feasible++;
                long limit = least.get() + seed % 3;
                String all = assertKept(Long.MAX_VALUE, about, "tighten", file, "--holes", "--json", "--precedences");
                String cheap = assertKept(
                        limit,
                        about,
                        "tighten",
                        file,
                        "--holes",
                        "--json",
                        "--precedences",
                        aim,
                        "--max-cost=" + limit);
                narrowed += all.equals(cheap) ? 0 : 1;
            }
        }
        assertThat(feasible).isBetween(SEEDS / 2, SEEDS - 1);
        assertThat(narrowed).isGreaterThan(feasible / 2);
    }

    /** With a first, the setups come to 3 and the makespan to 12; with b first, to 5 and 9. */
    @Test
    void setupsAndMakespanArePricedOnOneOrderOfSimultaneousTasks() {
        Path file = Samples.write(folder.resolve("tie.json"), """
                {"tasks": [{"name": "a", "machine": "x", "duration": 0, "family": "a", "release": 9},
                           {"name": "b", "machine": "x", "duration": 0, "family": "b", "release": 9},
                           {"name": "c", "machine": "y", "duration": 0, "family": "a"}],
                 "families": ["a", "b"], "setups": [[0, 0], [0, 0]], "start_setups": [0, 5], "end_setups": [0, 3]}
                """);
        SOLVERS.forEach(solver ->
                assertSolved(file, "--objective=setup+makespan", solver, Optional.of(14L), solver.toString()));
    }

    private void enumerate(SeededShop shop) {
        cheapest.clear();
        unordered.clear();
        int count = shop.file.get("tasks").size();
        ShopBruteForce.forEach(shop, (schedule, cost) -> {
            Placed[] all = new Placed[count];
            Arrays.setAll(all, task -> new Placed(task, "", 0, 0));
            schedule.forEach(at -> all[at.task()] = at);
            for (Placed one : all) {
                cheapest.merge(one, cost, Math::min);
                for (Placed other : all) {
                    if (one.machine().isEmpty() || other.machine().isEmpty() || one.end() > other.start()) {
                        unordered.merge(List.of("t" + one.task(), "t" + other.task()), cost, Math::min);
                    }
                }
            }
        });
    }

    private void assertSolved(Path file, String aim, List<String> solver, Optional<Long> least, String about) {
        Path saved = folder.resolve("saved.csv");
        Run run = Run.of(Stream.concat(
                        Stream.of("solve", file, aim, "--workers=1", "--json", "--output", saved), solver.stream())
                .toArray());
        assertThat(run.out())
                .as("%s%n%s", about, run.err())
                .contains(least.isPresent() ? "\"optimal\"" : "\"infeasible\"");
        least.ifPresent(cost -> assertThat(List.of(run, Run.of("check", file, saved, aim, "--json")))
                .as(about)
                .extracting(result -> result.json().get("objective").asText())
                .containsOnly(cost.toString()));
    }

    /** Returns the windows. */
    private String assertKept(long limit, String about, Object... command) {
        Run run = Run.of(command);
        String why = about + "\n" + limit + " " + run.out() + run.err();
        assertThat(run.status()).as(why).isEqualTo(Exit.ANSWER);
        JsonNode result = run.json();
        cheapest.forEach((at, cost) -> assertThat(
                        cost > limit || allows(result.get("tasks").get(at.task()), at))
                .as("%s %s", why, at)
                .isTrue());
        for (JsonNode pair : result.get("precedences")) {
            List<String> names = List.of(pair.get(0).asText(), pair.get(1).asText());
            assertThat(unordered.containsKey(names) && unordered.get(names) <= limit)
                    .as("%s %s", why, names)
                    .isFalse();
        }
        return result.get("tasks").toString();
    }

    private static boolean allows(JsonNode window, Placed at) {
        if (at.machine().isEmpty()) {
            return !window.get("present").asBoolean();
        }
        return (at.machine().equals(ShopBruteForce.NONE)
                        || window.get("machines").toString().contains(at.machine()))
                && window.get("release").asInt() <= at.start()
                && at.end() <= window.get("deadline").asInt(at.end())
                && window.get("starts").findParents("min").stream()
                        .anyMatch(range -> range.get("min").asInt() <= at.start()
                                && at.start() <= range.get("max").asInt(at.start()));
    }
}
