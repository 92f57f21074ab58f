package org.nomdd.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.nomdd.model.Objective;
import org.nomdd.model.Placement;
import org.nomdd.model.Problem;
import org.nomdd.model.Setups;
import org.nomdd.model.Task;
import org.nomdd.testkit.BruteForce;
import org.nomdd.testkit.Cases;

/** A small JSON problem with every feature, and a weighted sum that is priced here in decimals, as the manual says. */
final class SeededFile {
    private static final List<String> TERMS =
            List.of("earliness-tardiness", "tardiness", "late-jobs", "max-lateness", "completion", "makespan", "setup");

    final Problem problem;
    private final SplittableRandom random;
    private final int decimals;
    private final ObjectNode json = JsonNodeFactory.instance.objectNode();
    private final List<ObjectNode> tasks = new ArrayList<>();
    private final Map<String, BigDecimal> weights = new LinkedHashMap<>();

    SeededFile(long seed) {
        random = new SplittableRandom(seed);
        Problem plain = Cases.random(seed, 1 + random.nextInt(4), 3, 4, Cases.Feature.values());
        problem = random.nextInt(4) == 0 ? plain : Cases.withBreaks(seed, plain);
        decimals = random.nextInt(3);
        problem.tasks().forEach(this::addTask);
        json.putArray("tasks").addAll(tasks);
        ArrayNode breaks = json.putArray("breaks");
        for (int k = 0; k < problem.breaks().size(); k++) {
            breaks.addArray()
                    .add(time(problem.breaks().start(k)))
                    .add(time(problem.breaks().end(k)));
        }
        ArrayNode pairs = json.putArray("precedences");
        problem.precedences()
                .forEach(pair -> pairs.addArray().add("t" + pair.before()).add("t" + pair.after()));
        problem.setups().ifPresent(this::addSetups);
        List<String> terms = TERMS.subList(0, TERMS.size() - (problem.setups().isPresent() ? 0 : 1));
        for (int k = random.nextInt(3); k >= 0; k--) {
            weights.put(terms.get(random.nextInt(terms.size())), random.nextBoolean() ? BigDecimal.ONE : amount());
        }
    }

    private void addTask(Task task) {
        ObjectNode node = json.objectNode()
                .put("name", task.name())
                .put("release", time(task.release()))
                .put("deadline", time(task.deadline().orElseThrow()))
                .put("duration", time(task.duration()))
                .put("max_duration", time(task.maxDuration()))
                .put("pausable", task.isPausable())
                .put("early_cost", amount())
                .put(random.nextBoolean() ? "weight" : "late_cost", amount());
        // A task may lack a due date if a mandatory one has it.
        if (tasks.isEmpty() || problem.tasks().get(0).isOptional() || random.nextInt(3) > 0) {
            node.put("due", time(task.release() + random.nextInt(8)));
        }
        if (random.nextInt(4) > 0) {
            node.put("value", amount());
        }
        if (node.has("value") != task.isOptional()) {
            node.put("optional", task.isOptional());
        }
        tasks.add(node);
    }

    private void addSetups(Setups setups) {
        json.put("setup_rule", setups.rule().name());
        ArrayNode matrix = json.putArray("setups");
        IntStream.range(0, tasks.size()).forEach(from -> fill(matrix.addArray(), to -> setups.between(from, to)));
        setups.startTime()
                .ifPresent(
                        start -> fill(json.put("start_time", time(start)).putArray("start_setups"), setups::fromStart));
        fill(json.putArray("end_setups"), setups::toEnd);
        setups.endDeadline().ifPresent(end -> json.put("end_deadline", time(end)));
    }

    private void fill(ArrayNode row, IntToLongFunction times) {
        IntStream.range(0, tasks.size()).forEach(task -> row.add(time(times.applyAsLong(task))));
    }

    private BigDecimal amount() {
        return BigDecimal.valueOf(random.nextInt(30), random.nextInt(3));
    }

    /** A time of {@link #problem} in the file's units. */
    BigDecimal time(long whole) {
        return BigDecimal.valueOf(whole, decimals);
    }

    /** The file, with an empty break that makes its steps of time those of the brute force. */
    String text() {
        ObjectNode file = json.deepCopy();
        file.withArray("breaks").addArray().add(time(1)).add(time(1));
        return file.toString();
    }

    String objective() {
        return weights.entrySet().stream()
                .map(term -> term.getValue().toPlainString() + "*" + term.getKey())
                .collect(Collectors.joining(" + "));
    }

    BigDecimal cost(List<Placement> sequence) {
        BigDecimal cost = BigDecimal.ZERO;
        for (int task = 0; task < tasks.size(); task++) {
            if (BruteForce.position(sequence, task) < 0) {
                cost = cost.add(tasks.get(task).path("value").decimalValue());
            }
        }
        for (Map.Entry<String, BigDecimal> term : weights.entrySet()) {
            cost = cost.add(term.getValue().multiply(term(term.getKey(), sequence)));
        }
        return cost;
    }

    private BigDecimal term(String name, List<Placement> sequence) {
        List<Placement> dated =
                sequence.stream().filter(at -> tasks.get(at.task()).has("due")).toList();
        return switch (name) {
            case "earliness-tardiness" ->
                sum(
                        dated,
                        at -> lateness(at)
                                .multiply(
                                        lateness(at).signum() > 0
                                                ? lateCost(at)
                                                : field(at, "early_cost").negate()));
            case "tardiness" ->
                sum(dated, at -> lateness(at).max(BigDecimal.ZERO).multiply(lateCost(at)));
            case "late-jobs" -> sum(dated, at -> lateness(at).signum() > 0 ? lateCost(at) : BigDecimal.ZERO);
            case "max-lateness" ->
                dated.stream().map(this::lateness).reduce(BigDecimal::max).orElse(BigDecimal.ZERO);
            case "completion" -> sum(sequence, at -> time(at.end()).multiply(lateCost(at)));
            case "makespan" -> time(BruteForce.cost(problem, Objective.makespan(), sequence));
            default -> time(BruteForce.cost(problem, Objective.setupCost(), sequence));
        };
    }

    private static BigDecimal sum(List<Placement> placements, Function<Placement, BigDecimal> cost) {
        return placements.stream().map(cost).reduce(BigDecimal.ZERO, BigDecimal::add);
    }

    private BigDecimal lateness(Placement at) {
        return time(at.end()).subtract(field(at, "due"));
    }

    private BigDecimal lateCost(Placement at) {
        return field(at, tasks.get(at.task()).has("weight") ? "weight" : "late_cost");
    }

    private BigDecimal field(Placement at, String name) {
        return tasks.get(at.task()).get(name).decimalValue();
    }
}
